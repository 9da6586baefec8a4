package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
import java.util.NavigableSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says which deadline was missed, and how long it is. */
final class MissedDeadline {
    private MissedDeadline() {}

    static String sentence(Stall stall) {
        ThrownException crash = stall.incident().exception();
        if (crash != null
                && crash.chain().size() == 1
                && crash.chain().get(0).type().equals("android.app.StackTrace")) {
            return "This is only the inner half of a crash. Android adds it when a service did not call startForeground(), which is assumed"
                    + " here, and also when a foreground service did not stop in time.";
        }
        Subject subject = stall.subject();
        String app = Objects.requireNonNullElse(subject.process(), "the app");
        Long waited = stall.incident().statement().waitedMs();
        String reason = Sentences.excerpt(stall.incident().statement().text());
        return Sentences.of(
                switch (stall.kind().awaited()) {
                    case START_FOREGROUND ->
                        subject.nameOr("a service")
                                + " was started with startForegroundService() and did not call startForeground()"
                                + (stall.timer().ending() == Deadline.Outcome.EXPIRED
                                        ? " within " + foregroundLimit(stall)
                                        : "");
                    case SERVICE_CALLBACK ->
                        subject.nameOr("a service") + " did not finish a callback within "
                                + executionLimit(
                                        stall.timer().limitMs(),
                                        stall.context().limits().execution());
                    case INPUT ->
                        app
                                + (stall.incident().problem() == Problem.NO_FOCUSED_WINDOW
                                        ? " had no focused window, so input waited for "
                                        : " did not handle input for ")
                                + Durations.of(waited == null ? 5_000 : waited);
                    case BROADCAST -> subject.nameOr("a receiver of " + app) + " did not finish a broadcast in time";
                    case PROVIDER -> "a content provider of " + app + " did not answer its caller in time";
                    case JOB -> "a job of " + app + " did not answer JobScheduler in time (\"" + reason + "\")";
                    case STARTUP -> app + " did not finish starting up in time";
                    case UNSTATED ->
                        app + " stopped responding"
                                + (reason.isEmpty()
                                        ? ", and the capture does not give the system's reason"
                                        : " (\"" + reason + "\")");
                });
    }

    private static String foregroundLimit(Stall stall) {
        Long limit = stall.timer().limitMs();
        if (limit != null) {
            return Durations.of(limit);
        }
        NavigableSet<Long> limits = stall.context().limits().startForeground();
        return limits.size() == 1
                ? Durations.of(limits.first())
                : "its deadline (" + Durations.of(limits.first()) + " to " + Durations.of(limits.last())
                        + ", by Android version)";
    }

    private static String executionLimit(@Nullable Long limit, NavigableSet<Long> limits) {
        if (limit == null) {
            return "its limit (" + Durations.of(limits.first()) + ", or " + Durations.of(limits.last())
                    + " for a background caller)";
        }
        return Durations.of(limit) + ", the limit for a " + (limit >= limits.last() ? "background" : "foreground")
                + " caller";
    }
}
