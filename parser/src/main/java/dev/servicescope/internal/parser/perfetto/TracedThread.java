package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.perfetto.processor.Row;
import org.jspecify.annotations.Nullable;

/** @param id the trace processor's unique thread id, which unlike a tid is never reused */
record TracedThread(long id, int tid, int pid, @Nullable String process) {
    /** The columns that {@link #of} reads, from {@code thread t} and {@code process p}. */
    static final String COLUMNS = "t.utid, t.tid, coalesce(p.pid, t.tid), p.name";

    static TracedThread of(Row row, int firstColumn) {
        String process = row.textOrNull(firstColumn + 3);
        // A process that starts during the trace can keep the name that it was forked with.
        boolean unnamed = process == null || process.matches("(zygote|usap)(32|64)?|<pre-initialized>");
        return new TracedThread(
                row.number(firstColumn),
                row.integer(firstColumn + 1),
                row.integer(firstColumn + 2),
                unnamed ? null : process);
    }
}
