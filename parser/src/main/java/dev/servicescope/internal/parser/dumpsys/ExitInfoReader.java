package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.reader.DeviceClues;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.Times;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code dumpsys activity exit-info}. An entry has one field a line up to Android 12, and three lines after. */
final class ExitInfoReader {
    private static final int MAX_ENTRY_LINES = 20;

    private final EvidenceCollector collector;
    private final Clock clock;
    private final List<String> lines = new ArrayList<>();
    private @Nullable Line first;
    private @Nullable Line reasonLine;

    ExitInfoReader(EvidenceCollector collector, Clock clock) {
        this.collector = collector;
        this.clock = clock;
    }

    /** Returns whether the line is part of an entry. */
    boolean read(Line line, String text) {
        if (text.startsWith("ApplicationExitInfo #")) {
            finish();
            first = line;
            return true;
        }
        int printed = text.indexOf("ApplicationExitInfo(timestamp=");
        if (printed >= 0) {
            // As an app prints one with toString().
            finish();
            add(text.substring(printed), line);
            return true;
        }
        if (first == null || text.isEmpty()) {
            return false;
        }
        if (LineValues.word(text, 0).indexOf('=') < 0 || lines.size() == MAX_ENTRY_LINES) {
            finish();
            return false;
        }
        lines.add(text);
        if (reasonLine == null && LineValues.value(text, "reason=") != null) {
            reasonLine = line;
        }
        return true;
    }

    void finish() {
        if (first != null && reasonLine != null) {
            add(String.join(" ", lines), reasonLine);
        }
        first = null;
        reasonLine = null;
        lines.clear();
    }

    private void add(String entry, Line line) {
        LocalDateTime time = Times.local(LineValues.after(entry, "timestamp="));
        Integer pid = LineValues.integer(LineValues.value(entry, "pid="));
        String process = LineValues.value(entry, "process=");
        Integer reason = LineValues.integer(LineValues.value(entry, "reason="));
        String labelled = LineValues.between(entry, " reason=", " status=");
        if (pid == null || process == null || reason == null || labelled == null) {
            return;
        }
        // Labels nest parentheses: 4 (APP CRASH(EXCEPTION))
        labelled = LineValues.before(labelled, " subreason=");
        String label = labelled.substring(labelled.indexOf('(') + 1);
        // From Android 17 the description comes after the state, and before the ANR's details.
        String rest = LineValues.after(entry, " description=");
        String description = rest == null ? null : LineValues.before(LineValues.before(rest, " state="), " anrInfo=");
        collector.recognised(EvidenceCollector.Format.DUMPSYS);
        collector.device().writtenBy(30, DeviceClues.NEWEST);
        collector.add(new ProcessEvidence.Exited(
                // toString() prints the time in the device's locale, which is not read.
                EvidenceCollector.origin(line, time == null ? line.time() : clock.ofLocal(time)),
                pid,
                process,
                reason,
                label.endsWith(")") ? label.substring(0, label.length() - 1) : label,
                "null".equals(description) ? null : description));
    }
}
