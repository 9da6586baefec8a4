package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import java.util.stream.Stream;

/** Advice on starts that Android refuses because of the app's state. */
final class BackgroundAdvice {
    private BackgroundAdvice() {}

    static Advice start(Failure failure) {
        String service = failure.service();
        String owner = failure.otherAppsService();
        boolean resuming = Stream.of("performLaunchActivity", "performCreate", "performStart", "performResume")
                .anyMatch(failure::passesThrough);
        return Advice.of(
                service + " could not be started from the background",
                failure.caller() + " called startService() for " + service + " while Android counted "
                        + (owner == null ? "the app" : "the service's app, " + owner + ",")
                        + " as in the background, which Android 8 and later refuse"
                        + (resuming && owner == null
                                ? ". An activity can be launched or resumed before that changes, as when the screen is off or just waking"
                                : ""),
                new Fix()
                        .when(
                                owner != null,
                                "A caller cannot start a service of an app that is in the background. Bind to it instead, or use startForegroundService() if that service calls startForeground().")
                        .otherwiseWhen(
                                resuming,
                                "Start it once the window has focus, and catch IllegalStateException around the call. If the work is tied to the screen, use bindService().")
                        .otherwise(
                                "Use WorkManager for work that can wait, bindService() for work tied to a screen, or startForegroundService() for work that the user should see, which Android 12 and later allow from the background only after an exempt event.")
                        .orAskAuthorsOf(failure.stack()));
    }

    static Advice foreground(Failure failure) {
        String service = failure.service();
        boolean promoting = failure.problem() == Problem.START_FOREGROUND_IN_BACKGROUND
                || (failure.problem() == Problem.FOREGROUND_REFUSED && failure.passesThrough("setServiceForeground"));
        boolean starting = !promoting
                && (failure.problem() == Problem.FOREGROUND_START_IN_BACKGROUND
                        || failure.passesThrough("startForegroundService"));
        boolean reasonShown = failure.problem() != Problem.FOREGROUND_REFUSED || failure.root() == null;
        boolean restarted = promoting && failure.restartedWithoutIntent();
        LibraryNote owner = Advice.library(LibraryNote.Topic.REFUSED_IN_BACKGROUND, failure);
        String deed = promoting
                ? service + " called startForeground()"
                : starting
                        ? (owner == null ? failure.caller() : owner.library()) + " called startForegroundService() for "
                                + service
                        : service + " was to become a foreground service";
        Fix fix = new Fix()
                .from(owner)
                .from(owner != null ? null : Advice.library(LibraryNote.Topic.REFUSED_IN_CALLBACK, failure))
                .otherwiseWhen(
                        restarted,
                        "Return START_NOT_STICKY from onStartCommand, or expect that a sticky service is restarted in the background.")
                .otherwiseWhen(
                        starting && failure.inAppStart(),
                        "Do not start it from Application.onCreate or a content provider: they run in every start of the process, also for a job, a push or a broadcast. Start it from a visible activity, or use WorkManager.")
                .otherwiseWhen(
                        promoting && failure.passesThrough("handleCreateService"),
                        "onCreate also runs when the service is bound, and when Android restarts it after a crash or a kill. Call startForeground() in onStartCommand instead, and make that start while the app is visible or from an exempt event such as a high-priority push.")
                .otherwise(
                        "Start it while the app is visible, or from an exempt event such as a high-priority push, an exact alarm or a notification action. Otherwise use expedited work in WorkManager.")
                .when(
                        owner == null && promoting,
                        "Catch ForegroundServiceStartNotAllowedException around startForeground(), and call stopSelf() if the work cannot go on without it.")
                .when(owner == null && !promoting, "Catch ForegroundServiceStartNotAllowedException around the call.")
                .orAskAuthorsOf(owner == null ? failure.stack() : null);
        return Advice.of(
                service + " was refused the foreground" + (reasonShown ? " while the app was in the background" : ""),
                deed
                        + (reasonShown
                                ? " while the app was in the background, which Android 12 and later refuse"
                                : ", and Android refused. The report has lost the reason: usually the app was in the background, but from Android 15 it can also be a used-up time limit or a start at boot")
                        + (restarted ? ". The Intent was null, so Android itself had restarted the service" : ""),
                fix);
    }

    static Advice restricted(Failure failure) {
        String service = failure.service();
        return Advice.of(
                service + " was kept out of the foreground, since its app is restricted",
                "the app's background use is restricted, so Android ignored the request to run " + service
                        + " in the foreground. The call does not throw, and the service is stopped once the app is idle",
                new Fix()
                        .always(
                                "Check ActivityManager.isBackgroundRestricted(), and ask the user to allow background use in the app's battery settings."));
    }

    static Advice atBoot(Failure failure) {
        String service = failure.service();
        String type = failure.statement().foregroundType();
        return Advice.of(
                service + " may not start at boot",
                service + " was started from BOOT_COMPLETED, which Android 15 and later refuse for "
                        + (type == null ? "its foreground service type" : "the type " + type),
                new Fix()
                        .always(
                                "Do not start it from the boot receiver. Schedule the work with WorkManager, without setForeground(), or post a notification and start the service when the user opens the app."));
    }
}
