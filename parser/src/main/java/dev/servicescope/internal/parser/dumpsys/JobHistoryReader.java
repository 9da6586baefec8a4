package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.RecordedEvent;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import dev.servicescope.internal.parser.reader.SectionReader;
import dev.servicescope.internal.parser.reader.Times;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the "Job history" of {@code dumpsys jobscheduler}, whose times count back from the dump.
 *
 * <pre>
 * -2m00s714ms   START: #u0a231/1000 com.shop/.SyncJob
 * -1m54s382ms  STOP-P: #u0a231/1000 com.shop/.SyncJob app called jobFinished
 * </pre>
 */
public final class JobHistoryReader implements SectionReader {
    /** Before Android 9 nothing dates this dump but the parts of the bugreport before it. */
    private static final long UNDATED_ERROR_MS = 600_000;

    private record Entry(long relativeMs, Line line, boolean begins, int user, String tag, RecordedEvent.Job job) {}

    private final EvidenceCollector collector;
    private final Clock clock;
    private final ElapsedClock elapsed;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, String> tagsOfRunning = new HashMap<>();
    private boolean open;
    private @Nullable Long elapsedMs;
    private @Nullable LocalDateTime endedAt;

    public JobHistoryReader(EvidenceCollector collector, Clock clock, ElapsedClock elapsed) {
        this.collector = collector;
        this.clock = clock;
        this.elapsed = elapsed;
    }

    @Override
    public boolean read(Line line, String text) {
        if (text.startsWith("Elapsed clock: ")) {
            elapsedMs = Times.millis(LineValues.value(text, "clock: "));
        } else if (text.startsWith("--------- ") && text.contains("dumpsys jobscheduler")) {
            endedAt = Times.local(LineValues.after(text, "ending at: "));
            open = false;
        } else if (text.isEmpty() || text.endsWith(":")) {
            open = text.equals("Job history:");
        } else if (open && !add(line, text)) {
            collector.warnOfUnknownForm("the job history", line);
        }
        return open;
    }

    private boolean add(Line line, String text) {
        String time = LineValues.word(text, 0);
        Long relativeMs = Times.millis(time);
        String rest = text.substring(time.length()).strip();
        boolean begins = rest.startsWith("START");
        // #uid/id tag reason. The id is missing on Android 7.
        String job = LineValues.after(rest, ": ");
        if (relativeMs == null || job == null || (!begins && !rest.startsWith("STOP"))) {
            return false;
        }
        String owner = LineValues.word(job, 0);
        String named = job.substring(owner.length()).strip();
        Integer user = RecordNames.userOf(owner.startsWith("#") ? owner.substring(1) : owner);
        if (user == null || named.isEmpty()) {
            return false;
        }
        // A tag can hold spaces, and only its start shows where it ends.
        String started = begins ? named : tagsOfRunning.get(owner);
        String tag = started != null && (named + " ").startsWith(started + " ") ? started : LineValues.word(named, 0);
        tagsOfRunning.put(owner, tag);
        String reason = named.substring(tag.length()).strip();
        Integer id = LineValues.integer(LineValues.after(owner, "/"));
        entries.add(new Entry(
                relativeMs,
                line,
                begins,
                user,
                tag,
                new RecordedEvent.Job(id, reason.isEmpty() ? null : reason, reason.contains("timed out"))));
        return true;
    }

    @Override
    public void finish() {
        Moment exact = elapsed.at(elapsedMs);
        Moment dumped = exact != null || endedAt == null ? exact : clock.ofLocal(endedAt);
        long errorMs = exact != null ? 0 : dumped != null ? 1_000 : UNDATED_ERROR_MS;
        for (Entry entry : entries) {
            Moment from = dumped != null ? dumped : Objects.requireNonNullElse(elapsed.readAt(), entry.line.time());
            if (from.timed()) {
                collector.add(new RecordedEvent(
                        EvidenceCollector.origin(entry.line, from.plusMillis(entry.relativeMs)),
                        RecordedEvent.Book.JOB_HISTORY,
                        RecordedEvent.What.JOB,
                        entry.begins ? RecordedEvent.Edge.BEGINS : RecordedEvent.Edge.ENDS,
                        entry.user,
                        entry.tag,
                        JobTags.serviceIn(entry.tag),
                        entry.job,
                        new RecordedEvent.Dating(errorMs, 0)));
            }
        }
    }
}
