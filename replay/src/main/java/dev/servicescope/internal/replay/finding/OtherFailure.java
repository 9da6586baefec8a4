package dev.servicescope.internal.replay.finding;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import org.jspecify.annotations.Nullable;

/**
 * A crash that is no finding, since it has nothing to do with a service.
 *
 * @param count how often the process crashed in this way; {@code time} and {@code quote} are those of the first
 * @param message the root exception and its message, or the signal; null where only the exit was recorded
 */
public record OtherFailure(
        Type type,
        @Nullable String process,
        int count,
        Moment time,
        @Nullable String message,
        @Nullable String blame,
        Quote quote) {

    public enum Type {
        CRASH,
        NATIVE_CRASH
    }
}
