package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The "Process LRU list" of {@code dumpsys activity processes}.
 *
 * @param complete it has as many rows as its heading counts, so a process that it lacks is not running
 */
public record ProcessList(Origin origin, List<Entry> entries, boolean complete) implements DumpEvidence {
    /**
     * @param priority Android's label for its OOM adjustment, such as {@code vis} or {@code cch+5}
     * @param reason Android's word for why it has that priority, such as {@code service} or {@code cch-empty}
     */
    public record Entry(
            int pid,
            String process,
            @Nullable Integer user,
            String priority,
            String reason,
            @Nullable Client client,
            Quote quote) {}

    /**
     * The one client that sets a process's priority.
     *
     * @param through the service or provider that it uses
     */
    public record Client(int pid, String process, @Nullable Component through, Quote quote) {}
}
