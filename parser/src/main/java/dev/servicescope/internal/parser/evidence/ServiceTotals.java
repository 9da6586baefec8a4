package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What procstats has added up for one service. It gives no moments.
 *
 * @param periodMs how long the system had been counting
 * @param uses only those that occurred
 */
public record ServiceTotals(
        Origin origin,
        Component component,
        @Nullable Integer user,
        @Nullable String process,
        @Nullable Long periodMs,
        List<Total> uses,
        List<Client> clients)
        implements DumpEvidence {
    public enum Use {
        RUNNING,
        STARTED,
        FOREGROUND,
        BOUND,
        EXECUTING
    }

    public record Total(Use use, int count, long totalMs) {}

    /** @param stillBound otherwise all its bindings have ended */
    public record Client(String process, int count, long totalMs, boolean stillBound, Quote quote) {}
}
