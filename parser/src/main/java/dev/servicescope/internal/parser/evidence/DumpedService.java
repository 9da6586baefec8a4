package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One ServiceRecord of a dump, however many sections print it. Times are milliseconds relative to the dump, so
 * negative for the past.
 *
 * @param pid null while the record has no process
 * @param restartTimeMs when it was last sent to a process, first launch included
 */
public record DumpedService(
        ServiceName name,
        Set<Listing> listings,
        @Nullable String process,
        @Nullable Integer pid,
        @Nullable Boolean started,
        @Nullable Boolean foreground,
        @Nullable Integer lastStartId,
        @Nullable Boolean stopIfKilled,
        @Nullable String recentCaller,
        @Nullable Integer targetSdk,
        @Nullable Long createTimeMs,
        @Nullable Long lastActivityMs,
        @Nullable Long restartTimeMs,
        @Nullable Long nextRestartTimeMs,
        int crashCount,
        @Nullable Execution execution,
        List<Start> pendingStarts,
        List<Start> deliveredStarts,
        List<Connection> connections,
        Quote quote) {
    public enum Listing {
        ACTIVE,
        DELAYED,
        STARTING_IN_BACKGROUND,
        PENDING,
        RESTARTING,
        DESTROYING
    }

    public record Execution(
            int nesting, boolean foreground, @Nullable Long startMs, Quote quote) {}

    /** @param deliveredMs when it was last delivered */
    public record Start(
            int id, @Nullable Long deliveredMs, @Nullable String intent) {}

    /**
     * @param record null in the brief form, which prints no ids
     * @param flags the {@code BIND_} bits; null in the brief form
     */
    public record Connection(
            @Nullable String record,
            @Nullable String client,
            @Nullable Integer clientPid,
            @Nullable Long flags,
            @Nullable String intent,
            boolean dead,
            Quote quote) {}
}
