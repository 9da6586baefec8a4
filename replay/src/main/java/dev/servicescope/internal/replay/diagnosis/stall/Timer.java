package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.DeadlineLimits;
import dev.servicescope.internal.replay.history.Durations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The deadline that was missed.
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
        Ending ending,
        Weight endingWeight,
        String endingWhy,
        @Nullable String caller,
        List<Finding.Cited> evidence) {

    public enum Ending {
        EXPIRED,
        STOPPED,
        UNCLEAR
    }

    public @Nullable Long usedMs() {
        return armedAt == null ? null : end.millisSince(armedAt);
    }

    /** The timer of an ANR, which has always run out. */
    static Timer ofAnr(Incident incident, @Nullable Deadline replayed, DeadlineLimits limits) {
        Moment end = incident.time();
        Long waited = incident.statement().waitedMs();
        Long limit = replayed == null ? null : replayed.limitMs();
        if (limit == null && waited != null && incident.kind() == Kind.ANR_SERVICE) {
            limit = limits.execution().floor(waited);
        }
        Moment armed = replayed == null ? null : replayed.armedAt();
        String why = replayed == null ? "" : replayed.armedWhy();
        if (armed == null && waited != null && end.timed()) {
            armed = end.plusMillis(-waited);
            why = "The system says that it waited " + Durations.of(waited) + ".";
        }
        return new Timer(
                armed,
                why,
                limit,
                end,
                Ending.EXPIRED,
                Weight.PROVEN,
                "the system reported an ANR",
                replayed == null ? null : replayed.caller(),
                citing(replayed, incident));
    }

    /** The lines behind the replayed timer, less those that report the incident itself. */
    static List<Finding.Cited> citing(@Nullable Deadline replayed, Incident incident) {
        return replayed == null
                ? List.of()
                : replayed.evidence().stream()
                        .filter(quote -> incident.reports().stream()
                                .noneMatch(report -> report.evidence().quote().equals(quote)))
                        .limit(3)
                        .map(quote -> new Finding.Cited(quote, "shows when the deadline began"))
                        .toList();
    }
}
