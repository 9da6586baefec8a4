package dev.servicescope.internal.parser.perfetto.processor;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The trace processor refused or failed. The message is for the user. */
public final class TraceProcessorException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TraceProcessorException(String message) {
        super(message);
    }

    TraceProcessorException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    static TraceProcessorException timedOut(Duration limit, @Nullable Throwable cause) {
        return new TraceProcessorException(
                "the trace processor did not finish within " + limit.toSeconds() + " s", cause);
    }
}
