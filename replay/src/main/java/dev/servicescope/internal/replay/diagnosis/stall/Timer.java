package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.Weight;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The wait that failed. For a service it is the history's {@link Deadline}; for any other ANR, what its reason says.
 *
 * @param armedWhy how the arming is known, in a sentence
 * @param end when the time ran out, or the service was stopped
 * @param endingWhy how the ending is known, as a clause
 */
public record Timer(
        @Nullable Moment armedAt,
        String armedWhy,
        @Nullable Long limitMs,
        Moment end,
        Deadline.Outcome ending,
        Weight endingWeight,
        String endingWhy,
        @Nullable String caller,
        List<Finding.Cited> evidence) {
    private static final int MOST_CITED = 3;

    public @Nullable Long usedMs() {
        return armedAt == null ? null : end.millisSince(armedAt);
    }

    static Timer of(Deadline missed) {
        List<Finding.Cited> cited = new ArrayList<>();
        if (missed.stopCall() != null) {
            cited.add(new Finding.Cited(missed.stopCall(), "the app logs a stop just before"));
        }
        missed.evidence().stream()
                .limit(MOST_CITED)
                .forEach(quote -> cited.add(new Finding.Cited(quote, "shows when the deadline began")));
        return new Timer(
                missed.armedAt(),
                missed.armedWhy(),
                missed.limitMs(),
                Objects.requireNonNull(missed.endedAt()),
                missed.outcome(),
                missed.weight(),
                missed.endedWhy(),
                missed.caller(),
                cited);
    }

    /** The wait of an incident that no deadline of a service stands behind. */
    static Timer statedIn(Incident incident) {
        Moment end = incident.time();
        Long waited = end.timed() ? incident.statement().waitedMs() : null;
        boolean anr = incident.has(Channel::anr);
        return new Timer(
                waited == null ? null : end.plusMillis(-waited),
                waited == null ? "" : "The system says that it waited " + Durations.of(waited) + ".",
                null,
                end,
                anr ? Deadline.Outcome.EXPIRED : Deadline.Outcome.BROUGHT_DOWN,
                anr ? Weight.PROVEN : Weight.POSSIBLE,
                anr ? "the system reported an ANR" : "a timeout and an early stop both end this way",
                null,
                List.of());
    }
}
