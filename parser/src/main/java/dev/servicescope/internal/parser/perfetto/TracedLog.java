package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessor;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of the log that a trace recorded. */
record TracedLog(long time, LogHeader header, String message) {
    /** More lines than a device's buffers hold. */
    static final int LIMIT = 1_000_000;

    // User=0 pid=2054 Package Name="com.shop" reason="executing service com.shop/.Sync"
    private static final Pattern ARGUMENT =
            Pattern.compile("\\G ?[^=\"]+=(?:\"(.*?)\"(?=$| [^=\"]+=)|([^\\s\"]*))", Pattern.DOTALL);

    static List<TracedLog> read(TraceProcessor trace) {
        List<TracedLog> lines = new ArrayList<>();
        trace.each("""
                SELECT l.ts, coalesce(p.pid, -1), coalesce(t.tid, -1), l.prio, l.tag, l.msg
                FROM android_logs l LEFT JOIN thread t ON t.utid = l.utid LEFT JOIN process p ON p.upid = t.upid
                ORDER BY l.ts, l.id LIMIT\s""" + LIMIT, row -> {
            Level level = Level.ofPriority(row.integer(3));
            LogHeader header = new LogHeader(row.integer(1), row.integer(2), level, row.text(4), null);
            String message = header.tag().startsWith("am_") ? asLogcatPrints(row.text(5)) : row.text(5);
            for (String line : message.lines().toList()) {
                lines.add(new TracedLog(row.number(0), header, line));
            }
        });
        return lines;
    }

    /** Perfetto names each argument of an event, where logcat lists the values in brackets. */
    static String asLogcatPrints(String event) {
        List<String> values = new ArrayList<>();
        Matcher argument = ARGUMENT.matcher(event);
        int end = 0;
        while (argument.find()) {
            values.add(argument.group(argument.group(1) == null ? 2 : 1));
            end = argument.end();
        }
        if (end < event.length()) {
            return event;
        }
        return values.size() == 1 ? values.get(0) : "[" + String.join(",", values) + "]";
    }
}
