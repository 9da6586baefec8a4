package dev.servicescope.internal.parser.text.dumpsys;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.text.scan.DeviceFacts;
import dev.servicescope.internal.parser.text.scan.Harvest;
import dev.servicescope.internal.parser.text.scan.Scan;
import dev.servicescope.internal.parser.text.scan.Times;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code dumpsys activity exit-info}. An entry has one field a line up to Android 12, and three lines after. */
final class ExitInfoReader {
    private static final int MAX_ENTRY_LINES = 20;

    private final Harvest harvest;
    private final Clock clock;
    private final List<String> lines = new ArrayList<>();
    private @Nullable Line first;
    private @Nullable Line reasonLine;

    ExitInfoReader(Harvest harvest, Clock clock) {
        this.harvest = harvest;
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
        if (Scan.word(text, 0).indexOf('=') < 0 || lines.size() == MAX_ENTRY_LINES) {
            finish();
            return false;
        }
        lines.add(text);
        if (reasonLine == null && Scan.value(text, "reason=") != null) {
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
        LocalDateTime time = Times.local(Scan.after(entry, "timestamp="));
        Integer pid = Scan.integer(Scan.value(entry, "pid="));
        String process = Scan.value(entry, "process=");
        Integer reason = Scan.integer(Scan.value(entry, "reason="));
        String labelled = Scan.between(entry, " reason=", " status=");
        if (time == null || pid == null || process == null || reason == null || labelled == null) {
            return;
        }
        // Labels nest parentheses: 4 (APP CRASH(EXCEPTION))
        labelled = Scan.before(labelled, " subreason=");
        String label = labelled.substring(labelled.indexOf('(') + 1);
        String description = Scan.between(entry, " description=", " state=");
        harvest.recognised(Harvest.Format.DUMPSYS);
        harvest.device().writtenBy(30, DeviceFacts.NEWEST);
        harvest.add(new ProcessEvidence.Exited(
                Harvest.origin(line, clock.ofLocal(time)),
                pid,
                process,
                reason,
                label.endsWith(")") ? label.substring(0, label.length() - 1) : label,
                "null".equals(description) ? null : description));
    }
}
