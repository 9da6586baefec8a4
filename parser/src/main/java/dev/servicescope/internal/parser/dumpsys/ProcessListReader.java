package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ProcessList;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the "Process LRU list". The columns between priority and process differ by version.
 *
 * <pre>
 * Proc # 1: vis    R/ /BFGS ---N  t: 0 2713:com.shop/u0a81 (service)
 *     com.shop/.Sync&lt;=Proc{2420:com.other/u0a86}
 * </pre>
 */
final class ProcessListReader {
    private final EvidenceCollector collector;
    private final List<ProcessList.Entry> entries = new ArrayList<>();
    private @Nullable Line heading;
    private @Nullable Integer total;
    private boolean open;

    ProcessListReader(EvidenceCollector collector) {
        this.collector = collector;
    }

    /** Returns whether the line is part of the list. */
    boolean read(Line line, String text) {
        if (text.startsWith("Process LRU list (")) {
            entries.clear();
            heading = line;
            total = LineValues.integer(LineValues.after(text, "oom_adj, "));
            open = true;
            return true;
        }
        if (open && (text.startsWith("Proc #") || text.startsWith("PERS #"))) {
            addEntry(line, text);
        } else if (open && text.contains("<=")) {
            addClient(line, text);
        } else {
            open = false;
        }
        return open;
    }

    private void addEntry(Line line, String text) {
        int reason = text.lastIndexOf(" (");
        String named = reason < 0 ? "" : text.substring(text.lastIndexOf(' ', reason - 1) + 1, reason);
        RecordNames.Proc process = RecordNames.proc(named);
        String columns = LineValues.after(text, ": ");
        if (process == null || columns == null || !text.endsWith(")")) {
            collector.warnOfUnknownForm("the process list", line);
            return;
        }
        String priority = LineValues.word(columns.replace("+ ", "+").strip(), 0);
        Integer user = RecordNames.userOf(named.substring(named.lastIndexOf('/') + 1));
        entries.add(new ProcessList.Entry(
                process.pid(),
                process.name(),
                user,
                priority,
                text.substring(reason + 2, text.length() - 1),
                null,
                line.quote()));
    }

    private void addClient(Line line, String text) {
        String named = LineValues.after(text, "<=Proc{");
        RecordNames.Proc client = named == null ? null : RecordNames.proc(named);
        ProcessList.Entry last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
        if (client != null && last != null && last.quote().row() == line.quote().row() - 1) {
            var keeper = new ProcessList.Client(
                    client.pid(), client.name(), Component.parse(LineValues.before(text, "<=")), line.quote());
            entries.set(
                    entries.size() - 1,
                    new ProcessList.Entry(
                            last.pid(),
                            last.process(),
                            last.user(),
                            last.priority(),
                            last.reason(),
                            keeper,
                            last.quote()));
        }
    }

    /** The heading of the list that has been read and not yet emitted. */
    @Nullable
    Line heading() {
        return heading;
    }

    void emit(Moment time) {
        if (heading != null && !entries.isEmpty()) {
            collector.recognised(EvidenceCollector.Format.DUMPSYS);
            // A process that is being started is listed with pid 0.
            List<ProcessList.Entry> running =
                    entries.stream().filter(entry -> entry.pid() > 0).toList();
            collector.add(new ProcessList(
                    EvidenceCollector.origin(heading, time), running, total != null && total == entries.size()));
        }
        heading = null;
        open = false;
        entries.clear();
    }
}
