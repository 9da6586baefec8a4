package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a timer of ActiveServices.
 *
 * @param armedAt null when the capture does not show the arming
 * @param armedWhy how the arming is known, in a sentence
 * @param limitMs null when it depends on an API level or a caller that the capture does not show
 * @param weight how far the capture carries the outcome, and {@code endedWhy} the reason, as a clause
 * @param caller who started the service
 * @param evidence the lines that date it
 * @param stopCall where the app logs a stop just before the end
 * @param reports what told of its being missed: the system's lines, ANRs and crashes
 */
public record Deadline(
        Type type,
        int serviceId,
        @Nullable Integer pid,
        @Nullable Moment armedAt,
        String armedWhy,
        @Nullable Long limitMs,
        @Nullable Moment endedAt,
        Outcome outcome,
        Weight weight,
        String endedWhy,
        @Nullable String caller,
        List<Quote> evidence,
        @Nullable Quote stopCall,
        List<Evidence> reports) {
    public enum Type {
        EXECUTION,
        START_FOREGROUND
    }

    public enum Outcome {
        /** The callback returned, or startForeground came. */
        MET,
        /** The time ran out. */
        EXPIRED,
        /** The service was brought down before the time ran out. */
        STOPPED_EARLY,
        /** The service was brought down while it owed startForeground, and the capture cannot tell which way. */
        BROUGHT_DOWN,
        /** The capture does not show how it ended. */
        UNKNOWN
    }
}
