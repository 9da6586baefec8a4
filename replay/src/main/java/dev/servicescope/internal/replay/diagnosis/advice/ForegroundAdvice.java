package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.replay.diagnosis.failure.Failure;

/** Advice on a foreground service's time limits and its notification. */
final class ForegroundAdvice {
    private ForegroundAdvice() {}

    static Advice noTimeLeft(Failure failure) {
        String service = failure.service();
        return Advice.of(
                service + " had no foreground time left",
                service + " could not enter the foreground: the app had used up " + dailyLimit(failure),
                new Fix()
                        .always(
                                "The allowance returns when the user opens the app, so use less of it: stay in the foreground only while there is work, or move transfers to a user-initiated data transfer job.")
                        .when(
                                !failure.ownedByLibrary(),
                                "Catch ForegroundServiceStartNotAllowedException, and stop the service.")
                        .when(
                                failure.restartedWithoutIntent(),
                                "Return START_NOT_STICKY, since it was Android that restarted the service here."));
    }

    static Advice overrun(Failure failure) {
        String service = failure.service();
        boolean shortService = failure.problem() == Problem.SHORT_SERVICE_OVERRUN;
        LibraryNote library = Advice.library(LibraryNote.Topic.TIME_LIMIT, failure);
        String callback = shortService ? "onTimeout(int)" : "onTimeout(int, int)";
        return Advice.of(
                service + " outlived its foreground time limit",
                service + " used up " + (shortService ? "the 3 minutes of a shortService" : dailyLimit(failure))
                        + ", and did not stop within seconds of Android's call to onTimeout()",
                new Fix()
                        .from(library)
                        .otherwiseWhen(
                                failure.ownedByLibrary(),
                                "The service is a library's. Look for a version that handles " + callback
                                        + ", and until then stop its work before the limit.")
                        .otherwise(
                                "Override " + callback
                                        + " and call stopSelf() there at once. Split long work into parts that can resume, or choose a type that fits the work and has no limit."));
    }

    private static String dailyLimit(Failure failure) {
        String type = failure.statement().foregroundType();
        return "the 6 hours a day that Android 15 and later allow " + (type == null ? "its type" : "the type " + type);
    }

    static Advice notification(Failure failure) {
        Problem problem = failure.problem();
        String channel = failure.statement().channel();
        String passed = "the notification passed to startForeground() ";
        String clause;
        if (problem == Problem.NO_CHANNEL) {
            clause = passed
                    + ("null".equals(channel)
                            ? "has no channel, which Android 8 and later require"
                            : "names a channel" + (channel == null ? "" : ", \"" + channel + "\",")
                                    + " that does not exist");
        } else if (problem == Problem.NO_NOTIFICATION) {
            clause = passed + "was null";
        } else {
            clause = passed + "could not be shown: " + failure.thrown();
        }
        return Advice.of(
                failure.service() + " gave startForeground() a notification that cannot be shown",
                clause,
                new Fix()
                        .when(
                                problem == Problem.NO_CHANNEL,
                                "Create the NotificationChannel before startForeground(), and build the notification with its id.")
                        .when(
                                problem == Problem.NO_NOTIFICATION,
                                "Build the notification before the call, also when Android restarts the service in a new process.")
                        .when(
                                problem == Problem.NOTIFICATION_ICON,
                                "Use a plain drawable as the small icon: no adaptive icon, no theme attribute, and no resource id that was stored by an earlier build.")
                        .when(
                                problem == Problem.NOTIFICATION_VIEWS,
                                "Use only views that RemoteViews supports, and no theme attributes of the app, in its layout. Check that its icons are drawables of this build.")
                        .otherwise(
                                "The usual cause is a channel that does not exist: create the NotificationChannel before startForeground(), and build the notification with its id. Check its small icon too.")
                        .from(Advice.library(LibraryNote.Topic.NOTIFICATION, failure)));
    }
}
