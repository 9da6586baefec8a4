package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.ColdStart;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One process. A pid that the kernel reuses has several.
 *
 * @param from it is known to be alive from here: its start, where that is logged
 * @param to its death, else the last moment at which it is known to be alive; null if that is the end of the capture
 * @param started null when the capture does not show its start
 * @param startedFor the component that it was launched for
 * @param death null when the capture does not show it
 * @param restarts those that its death caused
 * @param freezes in time order
 */
public record ProcessLife(
        int pid,
        @Nullable String name,
        @Nullable Integer user,
        Moment from,
        @Nullable Moment to,
        @Nullable Moment started,
        @Nullable Moment attached,
        @Nullable Component startedFor,
        boolean startedForRestart,
        @Nullable ColdStart coldStart,
        @Nullable Death death,
        List<Restart> restarts,
        List<Freeze> freezes,
        List<Quote> evidence) {

    /** @param reason the kill's reason, where one was logged */
    public record Death(Moment time, @Nullable String reason, boolean forMemory, Quote quote) {}

    /** A logged "Scheduling restart" of one of its services. */
    public record Restart(Component service, Moment time, long delayMs, Quote quote) {}

    /** @param to null where no thaw is logged */
    public record Freeze(Moment from, @Nullable Moment to, Quote quote) {}

    public @Nullable Restart restartOf(@Nullable Component service) {
        return restarts.stream()
                .filter(restart -> restart.service().equals(service))
                .findFirst()
                .orElse(null);
    }
}
