package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.Times;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Finds the parts of {@code dumpsys activity} that matter, in a bugreport or on their own. */
public final class DumpsysReader {
    private static final String HEADER = "ACTIVITY MANAGER ";

    private final EvidenceCollector collector;
    private final Clock clock;
    private final ExitInfoReader exits;
    private final StartInfoReader starts;
    private final ProcessListReader processes;
    private Part part = Part.NONE;
    private @Nullable ServicesReader services;

    /** A bugreport dates its dump only in a footer, several parts further down. */
    private @Nullable ServicesReader undated;

    private enum Part {
        NONE,
        SERVICES,
        SETTINGS,
        OTHER
    }

    public DumpsysReader(EvidenceCollector collector, Clock clock) {
        this.collector = collector;
        this.clock = clock;
        this.exits = new ExitInfoReader(collector, clock);
        this.starts = new StartInfoReader(collector);
        this.processes = new ProcessListReader(collector);
    }

    /** Returns whether the line is part of a dump. */
    public boolean read(Line line, String text) {
        if (exits.read(line, text) || starts.read(line, text) || processes.read(line, text) || readFrame(line, text)) {
            return true;
        }
        if (part != Part.OTHER && (services == null ? ServicesReader.opensFragment(text) : services.isRepeat(text))) {
            beginServices(line);
        }
        if (services != null && services.read(line, text)) {
            return true;
        }
        if (part == Part.OTHER && line.section() == null && text.startsWith("ANR time: ")) {
            collector.warn("this dump records an ANR, but not its stacks or its log; 'adb bugreport' has them");
        }
        int equals = text.indexOf('=');
        if (part == Part.SETTINGS && equals > 0 && LineValues.word(text, 0).length() > equals) {
            collector.device().setting(text.substring(0, equals), text.substring(equals + 1));
            return true;
        }
        // A part's own lines are indented; anything else may be a stack or a log pasted below it.
        return (part == Part.OTHER || part == Part.SETTINGS)
                && (text.isEmpty() || LineValues.indent(line.message()) > 0);
    }

    /** Reads the headers and footers around the parts. */
    private boolean readFrame(Line line, String text) {
        if ((text.startsWith(HEADER) && text.contains("(dumpsys activity"))
                || text.endsWith(" in Current Activity Manager State:")) {
            collector.recognised(EvidenceCollector.Format.DUMPSYS);
            endServices(true);
            if (text.startsWith(HEADER + "SERVICES") || text.startsWith("Services in ")) {
                beginServices(line);
            } else {
                part = text.startsWith(HEADER + "SETTINGS") ? Part.SETTINGS : Part.OTHER;
            }
            return true;
        }
        if (text.startsWith("*** SERVICE ") && text.contains("DUMP TIMEOUT")) {
            endServices(false);
            collector.warn("dumpsys activity timed out on the device; the rest of its text is missing");
            return true;
        }
        if (text.startsWith("--------- ") && text.contains("was the duration of dumpsys activity")) {
            endServices(true);
            emit(Times.local(LineValues.after(text, "ending at: ")));
            part = Part.NONE;
            return true;
        }
        return false;
    }

    private void beginServices(Line line) {
        endServices(true);
        emit(null);
        collector.recognised(EvidenceCollector.Format.DUMPSYS);
        services = new ServicesReader(line, collector.device());
        part = Part.SERVICES;
    }

    private void endServices(boolean whole) {
        if (services != null) {
            if (whole) {
                services.ended();
            }
            undated = services;
            services = null;
        }
    }

    /** The services and the processes of one dump share its moment. */
    private void emit(@Nullable LocalDateTime endedAt) {
        Line first = undated != null ? undated.first() : processes.heading();
        if (first == null) {
            return;
        }
        Moment time = endedAt == null ? first.time() : clock.ofLocal(endedAt);
        // The footer drops the fraction of its second, which must not put the dump before the log lines above it.
        Long early = first.time().millisSince(time);
        time = early != null && early >= 0 && early < 1_000 ? first.time() : time;
        if (undated != null) {
            boolean inBugreport = first.section() != null && first.section().startsWith("DUMP OF SERVICE");
            if (inBugreport && undated.isCut()) {
                collector.warn("the list of services is cut short; services after the cut are missing");
            }
            collector.add(undated.build(time, endedAt != null, inBugreport));
            undated = null;
        }
        processes.emit(time);
    }

    /** Ends the dump being read, at the end of a section or of the text, or where a log resumes. */
    public void finish() {
        exits.finish();
        endServices(false);
        emit(null);
        part = Part.NONE;
    }
}
