package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.perfetto.processor.Row;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the main threads that a finding could be about. */
record MainThreads(List<ThreadTime> threads, List<String> warnings) {
    /** States and slices read in all, which bounds the heap at about 150 MB. */
    static final int ROW_BUDGET = 500_000;

    /** A main thread that stays in one slice this long may be behind an ANR that only a log reports. */
    private static final long STALL_NANOS = 2_000_000_000L;

    private static final String SLICES = """
            SELECT s.ts, s.dur, s.name,
              iif(s.name = 'binder transaction', (
                SELECT coalesce(max(name), 'pid ' || max(pid)) FROM process
                WHERE pid = extract_arg(s.arg_set_id, 'destination process')), NULL),
              iif(s.name = 'binder transaction', (
                SELECT min(c.name) FROM flow f JOIN slice c ON c.parent_id = f.slice_in
                WHERE f.slice_out = s.id AND c.name GLOB 'AIDL::*'), NULL)
            FROM thread_track k JOIN slice s ON s.track_id = k.id WHERE s.dur != 0
            """;

    /** @param urgent the pids with an ANR, which come first when the budget does not cover all */
    static MainThreads read(
            TraceProcessor trace, Set<Integer> urgent, Set<Integer> withServices, long traceEnd, int budget) {
        String sql = "WITH busy AS (SELECT k.utid, count(*) AS slices,"
                + " max(iif(s.dur < 0, trace_end() - s.ts, s.dur)) AS longest"
                + " FROM thread t JOIN thread_track k ON k.utid = t.utid JOIN slice s ON s.track_id = k.id"
                + " WHERE t.is_main_thread GROUP BY k.utid)"
                + " SELECT " + TracedThread.COLUMNS + ", coalesce(t.end_ts, p.end_ts),"
                + " coalesce(slices, 0) + (SELECT count(*) FROM thread_state WHERE utid = t.utid)"
                + " FROM thread t JOIN process p ON p.upid = t.upid LEFT JOIN busy ON busy.utid = t.utid"
                + " WHERE t.tid = p.pid AND (p.pid IN " + list(urgent) + " OR p.pid IN " + list(withServices)
                + " OR (longest >= " + STALL_NANOS + " AND p.name GLOB '*.*' AND p.name NOT GLOB '/*'))"
                + " ORDER BY p.pid IN " + list(urgent) + " DESC, longest DESC, t.utid";
        List<ThreadTime> threads = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        long left = budget;
        for (Row row : trace.select(sql)) {
            TracedThread thread = TracedThread.of(row, 0);
            if (row.number(5) > left) {
                skipped.add(Objects.requireNonNullElse(thread.process(), "pid " + thread.pid()));
                continue;
            }
            left -= row.number(5);
            ThreadTime time = read(trace, thread, traceEnd);
            time.finish(Objects.requireNonNullElse(row.numberOrNull(4), traceEnd));
            if (!time.isEmpty()) {
                threads.add(time);
            }
        }
        return new MainThreads(
                threads,
                skipped.isEmpty()
                        ? List.of()
                        : List.of("the trace is too long to follow the main thread of " + String.join(", ", skipped)
                                + "; record a shorter one"));
    }

    private static ThreadTime read(TraceProcessor trace, TracedThread thread, long traceEnd) {
        ThreadTime time = new ThreadTime(thread, traceEnd);
        trace.each(
                "SELECT ts, dur, state, io_wait FROM thread_state WHERE utid = " + thread.id() + " ORDER BY ts",
                row -> time.addState(
                        row.number(0), row.number(1), ThreadTime.State.of(row.text(2), row.number(3) == 1)));
        trace.each(
                SLICES + " AND k.utid = " + thread.id() + " ORDER BY s.ts, s.depth",
                row -> time.addSlice(row.number(0), row.number(1), row.text(2), row.textOrNull(3), row.textOrNull(4)));
        return time;
    }

    private static String list(Set<Integer> pids) {
        return pids.stream().map(String::valueOf).collect(Collectors.joining(",", "(", ")"));
    }
}
