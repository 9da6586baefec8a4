package dev.servicescope.internal.replay.diagnosis.failure;

import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.parser.wording.Statement;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Advice on the ways in which Android refuses or ends a foreground service. */
final class ForegroundAdvice {
    private ForegroundAdvice() {}

    static Advice notAllowed(Failure failure, Problem problem) {
        String service = name(failure);
        if (problem == Problem.TIME_LIMIT_USED_UP) {
            return Advice.of(
                    service + " had no foreground time left",
                    service
                            + " could not enter the foreground: the app had used up the 6 hours a day that Android 15 allows its type",
                    "Stop the service as soon as its work is done, or move the work to WorkManager or a user-initiated data transfer job. The allowance returns when the user opens the app.");
        }
        if (problem == Problem.TYPE_BARRED_AT_BOOT) {
            return Advice.of(
                    service + " may not start at boot",
                    service
                            + " was started from BOOT_COMPLETED, which Android 15 refuses for its foreground service type",
                    "Schedule the work with WorkManager at boot, and start the service when the user next opens the app.");
        }
        boolean promoting = problem == Problem.START_FOREGROUND_IN_BACKGROUND;
        return Advice.of(
                service + " was refused the foreground while the app was in the background",
                (promoting
                                ? service + " called startForeground()"
                                : failure.codeOr("the app") + " called startForegroundService() for " + service)
                        + " while the app was in the background, which Android 12 and later refuse",
                "Start it while the app is visible, or from an exempt event such as a high-priority push, an exact alarm or a"
                        + " notification action; otherwise use expedited WorkManager work. Catch ForegroundServiceStartNotAllowedException"
                        + (promoting
                                ? " and call stopSelf(): a sticky service can be restarted in the background."
                                : " around the call."));
    }

    static Advice type(Failure failure, Problem problem) {
        String service = name(failure);
        Statement said = failure.incident().statement();
        if (problem == Problem.TYPE_NOT_IN_MANIFEST) {
            return Advice.of(
                    service + " asked for a type that its manifest entry lacks",
                    service + " passed startForeground() a type that its android:foregroundServiceType does not list",
                    "List every type that you pass to startForeground() in android:foregroundServiceType of the <service> element.");
        }
        Set<String> permissions = new LinkedHashSet<>(said.permissions());
        if (!permissions.isEmpty()) {
            String declared = permissions.iterator().next();
            permissions.remove(declared);
            return Advice.of(
                    service + " lacked a permission to run in the foreground",
                    service + " called startForeground()" + between(said.foregroundType(), " with the type ", "")
                            + ", and lacked a permission that this needs",
                    "Declare " + declared + " in the manifest."
                            + (permissions.isEmpty()
                                    ? ""
                                    : " Before the start, also hold one of " + String.join(", ", permissions)
                                            + ". A while-in-use permission counts only if the app is visible at the start."));
        }
        if (problem == Problem.FOREGROUND_PERMISSION) {
            return Advice.of(
                    service + " lacked a permission to run in the foreground",
                    service
                            + " called startForeground() without a permission that it needs; the report has lost the message that names it",
                    "Declare FOREGROUND_SERVICE and the type's FOREGROUND_SERVICE_* permission, and hold the type's runtime permission before the start.");
        }
        if (problem == Problem.PROJECTION_WITHOUT_TYPE) {
            return Advice.of(
                    "Screen capture began without a mediaProjection service",
                    "the app asked for a media projection while it had no foreground service of the type mediaProjection",
                    "Declare the type mediaProjection, and call startForeground() after the user's consent and before getMediaProjection().");
        }
        return Advice.of(
                service + " has no valid foreground service type",
                service
                        + " called startForeground() without a valid type, which apps that target Android 14 or later must give",
                "Add android:foregroundServiceType to its <service> element, declare the matching FOREGROUND_SERVICE_* permission, and pass the type to ServiceCompat.startForeground().");
    }

    static Advice timeout(Failure failure, Problem problem) {
        String service = name(failure);
        boolean shortService = problem == Problem.SHORT_SERVICE_OVERRUN;
        String limit = shortService
                ? "the 3 minutes of a shortService"
                : "the 6 hours a day allowed to its type"
                        + between(failure.incident().statement().foregroundType(), ", ", ",");
        return Advice.of(
                service + " outlived its foreground time limit",
                service + " used up " + limit + " and did not stop when Android called onTimeout()",
                "Override " + (shortService ? "onTimeout(int)" : "onTimeout(int, int)")
                        + " and call stopSelf() there at once. Split long work"
                        + " into parts that can resume.  If the service is a library's, update the library.");
    }

    static Advice notification(Failure failure, Problem problem) {
        Statement said = failure.incident().statement();
        boolean channel = problem == Problem.NO_CHANNEL;
        return Advice.of(
                name(failure) + " gave startForeground() a notification that cannot be shown",
                channel
                        ? "the notification passed to startForeground() names a channel"
                                + between(said.channel(), ", \"", "\",") + " that does not exist"
                        : "Android could not show the notification passed to startForeground(): " + failure.thrown(),
                "Create the NotificationChannel before startForeground() and build the notification with its id."
                        + (channel
                                ? ""
                                : " Give it a valid small icon, and use only views that RemoteViews supports."));
    }

    private static String name(Failure failure) {
        return failure.subject().nameOr("a service");
    }

    private static String between(@Nullable String value, String before, String after) {
        return value == null ? "" : before + value + after;
    }
}
