package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;
import dev.servicescope.internal.replay.diagnosis.failure.RestartLoop;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import java.util.List;

/** Advice on a crash in a service's callback, and on a loop of crashes. */
public final class CrashAdvice {
    /** Prefixes of the permissions that the user must grant. */
    private static final List<String> GRANTED_AT_RUN_TIME = List.of(
            "ACCESS_FINE_LOCATION",
            "ACCESS_COARSE_LOCATION",
            "ACCESS_BACKGROUND_LOCATION",
            "ACTIVITY_RECOGNITION",
            "BLUETOOTH_ADVERTISE",
            "BLUETOOTH_CONNECT",
            "BLUETOOTH_SCAN",
            "BODY_SENSORS",
            "CALL_PHONE",
            "CAMERA",
            "NEARBY_WIFI_DEVICES",
            "POST_NOTIFICATIONS",
            "READ_CALENDAR",
            "READ_CALL_LOG",
            "READ_CONTACTS",
            "READ_EXTERNAL_STORAGE",
            "READ_MEDIA_",
            "READ_PHONE_",
            "READ_SMS",
            "RECORD_AUDIO",
            "SEND_SMS",
            "WRITE_CALENDAR",
            "WRITE_CONTACTS",
            "WRITE_EXTERNAL_STORAGE");

    /** Prefixes of the permissions that a line in the manifest is enough for. */
    private static final List<String> GRANTED_AT_INSTALL = List.of(
            "ACCESS_NETWORK_STATE",
            "ACCESS_WIFI_STATE",
            "BLUETOOTH",
            "CHANGE_WIFI_",
            "CHANGE_NETWORK_STATE",
            "FOREGROUND_SERVICE",
            "INTERNET",
            "MODIFY_AUDIO_SETTINGS",
            "NFC",
            "RECEIVE_BOOT_COMPLETED",
            "VIBRATE",
            "WAKE_LOCK");

    private CrashAdvice() {}

    static Advice crash(Failure failure) {
        ServiceCall call = failure.call();
        String service = failure.service();
        boolean loaded = failure.problem() == null;
        String where =
                call == null ? "" : " in " + (call.method().equals("constructor") ? "its constructor" : call.method());
        String event = service + (loaded ? " crashed" + where : " could not be created");
        return Advice.of(event, event + (loaded ? " with " : ": ") + failure.thrown(), fix(failure));
    }

    private static Fix fix(Failure failure) {
        String code = failure.codeOr("the callback");
        String permission = failure.rootIs("SecurityException") ? failure.permissionNamed() : null;
        if (permission != null) {
            return lacking(permission);
        }
        if (failure.problem() == Problem.SERVICE_CLASS_MISSING) {
            return new Fix()
                    .always(
                            "The manifest names a class that is not in the APK. Check the name, the dependency and the R8 keep rules.");
        }
        if (failure.problem() == Problem.SERVICE_CONSTRUCTOR_MISSING) {
            return new Fix()
                    .always(
                            "Make the service a public class that is neither abstract nor inner, with a public constructor that takes no arguments.");
        }
        boolean nullValue = failure.rootIs("NullPointerException")
                || failure.rootIs("UninitializedPropertyAccessException")
                || failure.rootIs("IllegalArgumentException");
        boolean inConstructor =
                failure.call() != null && failure.call().method().equals("constructor");
        return new Fix()
                .when(
                        failure.rootIs("OutOfMemoryError"),
                        "Find what fills the heap or uses up the threads: " + code
                                + " may only be where memory ran out.")
                .when(
                        failure.rootIs("DeadObjectException"),
                        "The process at the other end of the call had died. Catch the exception in " + code
                                + ", and drop that client or connection.")
                .when(
                        failure.systemDied(),
                        "Nothing in the app: the system itself had died. Look for its crash earlier in the log.")
                .when(
                        nullValue && failure.restartedWithoutIntent(),
                        "Android restarted this sticky service in a new process, with a null Intent. Accept null in onStartCommand and rely on nothing that an activity set up, or return START_REDELIVER_INTENT or START_NOT_STICKY.")
                .when(
                        inConstructor && failure.passesThroughClass("android.content.ContextWrapper"),
                        "A service has no Context yet in its constructor and field initialisers. Move that code to onCreate.")
                .otherwiseWhen(
                        failure.stack() != null && failure.stack().blamesKnownLibrary(),
                        "The exception is thrown in " + code
                                + ", so the app cannot catch it there. Check the library's set-up against the message, look for a newer version, or send this report to its authors.")
                .otherwise("Remove the cause of the exception, or handle it, in " + code + ".");
    }

    /** A permission is the app's to declare, whoever's code needed it. */
    private static Fix lacking(String permission) {
        String name = permission.substring(permission.lastIndexOf('.') + 1);
        boolean atRunTime = GRANTED_AT_RUN_TIME.stream().anyMatch(name::startsWith);
        return new Fix()
                .always("Add <uses-permission android:name=\"" + permission + "\"/> to the app's manifest"
                        + (atRunTime ? ", if it is not there." : "."))
                .when(
                        atRunTime,
                        "The user must also grant it and can take it back, so check it in the service before the call.")
                .when(
                        !atRunTime && GRANTED_AT_INSTALL.stream().noneMatch(name::startsWith),
                        "If it is there already, it needs a grant in Settings or is only for system apps: check for it before the call, or avoid the call.");
    }

    /** The fix for the crash, and what else would break the loop. */
    public static String loop(RestartLoop loop) {
        Failure crash = loop.example();
        // The result of onStartCommand counts only once it has returned, in a process that got that far.
        boolean afterStart = crash.call() == null && crash.stack() != null && !crash.inAppStart();
        return new Fix()
                .always(
                        !crash.hasFrames() && crash.call() == null && crash.problem() == null
                                ? "Fix the crash. Its stack is in `adb logcat -b crash -d`."
                                : Advice.on(crash).fix())
                .when(loop.persistent(), "The app is persistent, so Android restarts it at once and without limit.")
                .when(
                        afterStart && !loop.persistent() && !Failure.belongsToLibrary(loop.service()),
                        "If the service comes back because it is sticky, and need not, return START_NOT_STICKY.")
                .text();
    }
}
