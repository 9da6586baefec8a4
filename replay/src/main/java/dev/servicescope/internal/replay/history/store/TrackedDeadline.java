package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Weight;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link Deadline} while the replay runs. */
public final class TrackedDeadline {
    public final Deadline.Type type;
    public final List<Quote> evidence = new ArrayList<>(2);

    /** The forms of report that have named its expiry. */
    public final Set<String> reportedBy = new HashSet<>(0);

    public final List<Evidence> reports = new ArrayList<>(0);

    public Weight weight = Weight.PROVEN;
    public String endedWhy = "";

    @Nullable
    public Quote stopCall;

    /** A line shows the service being stopped, or its process ending, just as it was brought down. */
    public boolean stopShown;

    public String armedWhy;

    /** The true arming came some time after {@code armed}. */
    public boolean armedNoEarlier;

    public Deadline.Outcome outcome = Deadline.Outcome.UNKNOWN;

    @Nullable
    public Point armed;

    @Nullable
    public Point ended;

    @Nullable
    public Integer pid;

    @Nullable
    public Long limitMs;

    @Nullable
    public String caller;

    public TrackedDeadline(Deadline.Type type, String armedWhy) {
        this.type = type;
        this.armedWhy = armedWhy;
    }

    public void end(Point point, Deadline.Outcome how) {
        ended = point;
        outcome = how;
    }

    /** It stops counting as running, and the capture does not show how or when it ended. */
    public void abandon(Point point) {
        if (ended == null) {
            ended = point;
        }
    }

    public boolean runsAt(Point point) {
        return armed != null && armed.compareTo(point) <= 0 && (ended == null || ended.compareTo(point) > 0);
    }

    boolean missedWithin(Moment now, long withinMs) {
        if (ended == null || outcome == Deadline.Outcome.MET || outcome == Deadline.Outcome.UNKNOWN) {
            return false;
        }
        Long since = now.millisSince(ended.time());
        return since == null || since <= withinMs;
    }

    public void cite(Quote quote) {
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
                weight,
                endedWhy,
                caller,
                List.copyOf(evidence),
                stopCall,
                List.copyOf(reports));
    }
}
