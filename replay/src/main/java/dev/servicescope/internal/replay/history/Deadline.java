package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a timer of ActiveServices.
 *
 * @param armedAt null when the capture does not show the arming
 * @param armedWhy how the arming is known, in a sentence
 * @param limitMs null when it depends on an API level or a caller that the capture does not show
 * @param caller who started the service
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
        @Nullable String caller,
        List<Quote> evidence) {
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
