package dev.servicescope.internal.replay.diagnosis.failure;

import dev.servicescope.internal.parser.wording.FailedCallback;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;

/** What a failure means and how to fix it. */
record Advice(String title, String summary, String fix) {
    static Advice on(Failure failure) {
        Problem problem = failure.incident().problem();
        if (problem == null) {
            return crash(failure);
        }
        return switch (problem) {
            case TIME_LIMIT_USED_UP,
                    TYPE_BARRED_AT_BOOT,
                    START_FOREGROUND_IN_BACKGROUND,
                    FOREGROUND_START_IN_BACKGROUND -> ForegroundAdvice.notAllowed(failure, problem);
            case TYPE_NOT_IN_MANIFEST, TYPE_INVALID, FOREGROUND_PERMISSION, PROJECTION_WITHOUT_TYPE ->
                ForegroundAdvice.type(failure, problem);
            case SHORT_SERVICE_OVERRUN, TIME_LIMIT_OVERRUN -> ForegroundAdvice.timeout(failure, problem);
            case NO_CHANNEL, BAD_NOTIFICATION -> ForegroundAdvice.notification(failure, problem);
            case START_IN_BACKGROUND -> backgroundStart(failure);
            case CONNECTION_LEAKED -> leak(failure);
            case NOT_REGISTERED -> unbind(failure);
            case SERVICE_CLASS_MISSING, SERVICE_CONSTRUCTOR_MISSING -> crash(failure);
            case EXECUTING_SERVICE,
                    INPUT,
                    NO_FOCUSED_WINDOW,
                    BROADCAST,
                    PROVIDER,
                    JOB,
                    STARTUP,
                    APP_REQUESTED,
                    NO_START_FOREGROUND -> throw new IllegalArgumentException(problem + " is a stall");
        };
    }

    static Advice of(String title, String clause, String fix) {
        return new Advice(title, Sentences.of(clause), fix);
    }

    private static Advice backgroundStart(Failure failure) {
        String service = failure.subject().nameOr("a service");
        boolean resuming = failure.stack() != null
                && failure.stack().find(frame -> frame.method().equals("performResume")) != null;
        return of(
                service + " was started while the app was in the background",
                failure.codeOr("the app") + " called startService() for " + service
                        + " while Android counted the app as in the background, which Android 8 and later refuse"
                        + (resuming
                                ? ". An activity can be resumed before that changes, as when the screen is just waking"
                                : ""),
                (resuming
                                ? "Start it once the window has focus, and catch IllegalStateException around the call. Otherwise use"
                                : "Use")
                        + " WorkManager for work that can wait, bindService() for work tied to a screen, or"
                        + " startForegroundService() for work that the user should see.");
    }

    private static Advice leak(Failure failure) {
        String owner = failure.leaker();
        return of(
                owner + " leaked a ServiceConnection",
                owner + " was destroyed while the connection made in " + failure.codeOr("it")
                        + " was still bound, so Android unbound it",
                "Call unbindService() on the same Context in the matching callback: onStop for a bind in onStart, onDestroy"
                        + " for one in onCreate. Do so even if bindService() returned false or never connected.");
    }

    private static Advice unbind(Failure failure) {
        String code = failure.codeOr("the app");
        return of(
                code + " unbound a connection that was not bound",
                code
                        + " called unbindService() with a connection that this Context does not hold: it was never bound, was already unbound, or was bound through another Context",
                "Set a flag when you call bindService(), not in onServiceConnected. Unbind only while it is set, on the same Context, and clear it.");
    }

    private static Advice crash(Failure failure) {
        ServiceCall call = failure.call();
        String service = failure.subject()
                .nameOr(call == null || call.className() == null ? "a service" : ShortNames.simple(call.className()));
        String where =
                call == null ? "" : " in " + (call.method().equals("constructor") ? "its constructor" : call.method());
        Problem problem = failure.incident().problem();
        FailedCallback wrapper = Failure.wrapperIn(failure.incident().exception());
        String fix;
        if (problem == Problem.SERVICE_CLASS_MISSING) {
            fix =
                    "The manifest names a class that is not in the APK. Check the name, the dependency and the R8 keep rules.";
        } else if (problem == Problem.SERVICE_CONSTRUCTOR_MISSING) {
            fix = "Give the service a public constructor with no arguments.";
        } else if (wrapper != null && wrapper.nullIntent() && failure.thrown().startsWith("NullPointer")) {
            fix =
                    "Android restarts a sticky service with a null Intent. Accept null in onStartCommand, or return START_REDELIVER_INTENT or START_NOT_STICKY.";
        } else {
            fix = "Fix or handle the exception in " + failure.codeOr("the callback")
                    + ". One that leaves a service callback ends the process, and Android may restart the service into the same crash.";
        }
        return of(service + " crashed" + where, service + " crashed" + where + " with " + failure.thrown(), fix);
    }
}
