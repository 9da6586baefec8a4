package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.perfetto.processor.Row;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An ANR, from the counters in whose names system_server reports it. */
record TracedAnr(
        long time,
        String counter,
        String process,
        @Nullable Integer pid,
        String errorId,
        @Nullable String subjectCounter) {
    // ErrorId:com.shop 2054#8612fece-c2f1-4aeb-9d45-8e6d9d0201cf; no pid before API 34
    private static final Pattern ERROR_ID = Pattern.compile("ErrorId:(\\S+?)(?: (\\d{1,9}))?#(\\S+)");
    // Subject(for ErrorId 8612fece-c2f1-4aeb-9d45-8e6d9d0201cf):executing service com.shop/.Sync
    private static final Pattern SUBJECT = Pattern.compile("Subject\\(for ErrorId ([^)]+)\\):(.*)", Pattern.DOTALL);

    static List<TracedAnr> read(TraceProcessor trace) {
        List<Row> counters = trace.select("""
                SELECT k.name, (SELECT min(ts) FROM counter WHERE track_id = k.id) AS ts FROM counter_track k
                WHERE k.name GLOB 'ErrorId:*' OR k.name GLOB 'Subject(for ErrorId *' ORDER BY ts""");
        Map<String, String> subjects = new HashMap<>();
        for (Row counter : counters) {
            Matcher subject = SUBJECT.matcher(counter.text(0));
            if (subject.matches()) {
                subjects.put(subject.group(1), subject.group());
            }
        }
        List<TracedAnr> anrs = new ArrayList<>();
        for (Row counter : counters) {
            Matcher id = ERROR_ID.matcher(counter.text(0));
            if (id.matches()) {
                long time = counter.number(1);
                Integer pid = id.group(2) == null ? pidOf(trace, id.group(1), time) : Integer.valueOf(id.group(2));
                anrs.add(new TracedAnr(time, id.group(), id.group(1), pid, id.group(3), subjects.get(id.group(3))));
            }
        }
        return anrs;
    }

    private static @Nullable Integer pidOf(TraceProcessor trace, String process, long time) {
        List<Row> alive = trace.select("SELECT DISTINCT pid FROM process WHERE name = '" + process.replace("'", "''")
                + "' AND coalesce(start_ts, 0) <= " + time + " AND (end_ts IS NULL OR end_ts >= " + time + ")");
        return alive.size() == 1 ? alive.get(0).integerOrNull(0) : null;
    }

    AnrReport place(Placement placement) {
        return new AnrReport(
                new Origin(placement.at(time), placement.quote(counter), LogHeader.UNKNOWN, LogHeader.UNKNOWN),
                AnrReport.Form.PERFETTO,
                process,
                pid,
                subjectCounter == null ? null : subjectCounter.substring(subjectCounter.indexOf("):") + 2),
                subjectCounter == null ? null : placement.quote(subjectCounter),
                null,
                errorId,
                null,
                null);
    }
}
