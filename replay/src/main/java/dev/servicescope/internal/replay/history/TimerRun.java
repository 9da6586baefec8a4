package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link Deadline} while the replay runs. */
final class TimerRun {
    final Deadline.Type type;
    final List<Quote> evidence = new ArrayList<>(2);

    /** The forms of report that have named its expiry. */
    final Set<String> reportedBy = new HashSet<>(0);

    String armedWhy;

    /** The true arming came some time after {@code armed}. */
    boolean armedNoEarlier;

    Deadline.Outcome outcome = Deadline.Outcome.UNKNOWN;

    @Nullable
    Point armed;

    @Nullable
    Point ended;

    @Nullable
    Integer pid;

    @Nullable
    Long limitMs;

    @Nullable
    String caller;

    TimerRun(Deadline.Type type, String armedWhy) {
        this.type = type;
        this.armedWhy = armedWhy;
    }

    void end(Point point, Deadline.Outcome how) {
        ended = point;
        outcome = how;
    }

    /** It stops counting as running, and the capture does not show how or when it ended. */
    void abandon(Point point) {
        if (ended == null) {
            ended = point;
        }
    }

    boolean runsAt(Point point) {
        return armed != null && armed.compareTo(point) <= 0 && (ended == null || ended.compareTo(point) > 0);
    }

    boolean missedWithin(Moment now, long withinMs) {
        if (ended == null || outcome == Deadline.Outcome.MET || outcome == Deadline.Outcome.UNKNOWN) {
            return false;
        }
        Long since = now.millisSince(ended.time());
        return since == null || since <= withinMs;
    }

    void cite(Quote quote) {
        if (!evidence.contains(quote)) {
            evidence.add(quote);
        }
    }

    Deadline toDeadline(int serviceId) {
        return new Deadline(
                type,
                serviceId,
                pid,
                armed == null ? null : armed.time(),
                armedWhy,
                limitMs,
                ended == null || outcome == Deadline.Outcome.UNKNOWN ? null : ended.time(),
                outcome,
                caller,
                List.copyOf(evidence));
    }
}
