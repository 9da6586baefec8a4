package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.ColdStart;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the cold starts of {@code dumpsys activity start-info}.
 *
 * <pre>
 * ApplicationStartInfo #0:
 *  pid=4120 realUid=10231 packageUid=10231 definingUid=10231 user=0
 *  package=com.shop process=com.shop startupState=0 reason=SERVICE startType=COLD launchMode=0
 *  timestamps: 0=81000000000 1=81020000000 3=81110000000 2=83900000000
 * </pre>
 */
final class StartInfoReader {
    private static final int MAX_ENTRY_LINES = 12;
    private static final long LONGEST_START_MS = 600_000;

    private final EvidenceCollector collector;
    private final List<String> lines = new ArrayList<>();
    private boolean open;

    StartInfoReader(EvidenceCollector collector) {
        this.collector = collector;
    }

    /** Returns whether the line is part of an entry. */
    boolean read(Line line, String text) {
        if (text.startsWith("ApplicationStartInfo #")) {
            lines.clear();
            open = true;
            return true;
        }
        if (open && text.startsWith("timestamps:")) {
            add(String.join(" ", lines), text, line);
            open = false;
            return true;
        }
        open = open && text.indexOf('=') > 0 && lines.size() < MAX_ENTRY_LINES;
        return open && lines.add(text);
    }

    private void add(String entry, String timestamps, Line line) {
        Integer pid = LineValues.integer(LineValues.value(entry, "pid="));
        String process = LineValues.value(entry, "process=");
        String reason = LineValues.between(entry, " reason=", " startType=");
        String type = LineValues.value(entry, "startType=");
        Long launch = LineValues.number(LineValues.value(timestamps, "0="));
        if (pid == null || process == null || reason == null || type == null) {
            collector.warnOfUnknownForm("the start info", line);
            return;
        }
        collector.recognised(EvidenceCollector.Format.DUMPSYS);
        if (launch == null || !type.equals("COLD")) {
            return;
        }
        List<ColdStart.Phase> phases = new ArrayList<>();
        long reached = 0;
        for (ColdStart.Milestone milestone : ColdStart.Milestone.values()) {
            Long nanos = LineValues.number(LineValues.value(timestamps, keyOf(milestone)));
            long millis = nanos == null ? -1 : Math.floorDiv(nanos - launch, 1_000_000);
            // Not all of them are taken on one clock; one that does not fit the order is on another.
            if (millis >= reached && millis <= LONGEST_START_MS) {
                phases.add(new ColdStart.Phase(milestone, reached, millis));
                reached = millis;
            }
        }
        if (!phases.isEmpty()) {
            collector.add(new ColdStart(
                    EvidenceCollector.origin(line), pid > 0 ? pid : null, process, reason, List.copyOf(phases)));
        }
    }

    private static String keyOf(ColdStart.Milestone milestone) {
        return switch (milestone) {
            case FORK -> "1=";
            case BIND_APPLICATION -> "3=";
            case APPLICATION_ON_CREATE -> "2=";
            case FIRST_FRAME -> "4=";
        };
    }
}
