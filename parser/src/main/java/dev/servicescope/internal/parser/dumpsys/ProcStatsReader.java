package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.ServiceTotals;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import dev.servicescope.internal.parser.reader.SectionReader;
import dev.servicescope.internal.parser.reader.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the services of {@code dumpsys procstats}. Only "CURRENT STATS" counts: the other parts repeat or predate it.
 *
 * <pre>
 * * com.shop / u0a231 / v12:
 *     Service com.shop.Sync:
 *       Bound op count 2:
 *             TOTAL: +44m31s602ms
 *     Association com.shop.Sync:
 *       &lt;- com.other/u0a86 (com.other):
 *            Total count 2: +44m31s40ms / 99% (running nest=1)
 * </pre>
 */
public final class ProcStatsReader implements SectionReader {
    private static final class Draft {
        final Line line;
        final Component component;
        final @Nullable Integer user;
        final List<ServiceTotals.Total> uses = new ArrayList<>();
        final List<ServiceTotals.Client> clients = new ArrayList<>();

        @Nullable
        String process;

        Draft(Line line, Component component, @Nullable Integer user) {
            this.line = line;
            this.component = component;
            this.user = user;
        }
    }

    private final EvidenceCollector collector;
    private final List<Draft> services = new ArrayList<>();
    private final Map<String, Draft> ofPackage = new HashMap<>();
    private boolean current;
    private boolean perPackage;
    private @Nullable Long periodMs;
    private String packageName = "";
    private @Nullable Integer user;
    private @Nullable Draft service;
    /** The "op count" or "&lt;-" line whose figures come next. */
    private @Nullable Line awaiting;

    public ProcStatsReader(EvidenceCollector collector) {
        this.collector = collector;
    }

    @Override
    public boolean read(Line line, String text) {
        if (!text.isEmpty() && LineValues.indent(line.message()) == 0) {
            current = text.equals("CURRENT STATS:")
                    || (current && !text.startsWith("AGGREGATED") && !text.startsWith("COMMITTED"));
            perPackage = current && text.equals("Per-Package Stats:");
        } else if (current && text.startsWith("Total elapsed time: ")) {
            periodMs = Times.millis(LineValues.value(text, "time: "));
        } else if (perPackage) {
            readPackage(line, text);
        }
        return true;
    }

    private void readPackage(Line line, String text) {
        if (text.startsWith("* ")) {
            packageName = LineValues.word(text, 2);
            user = RecordNames.userOf(Objects.requireNonNullElse(LineValues.between(text, " / ", " / "), ""));
            ofPackage.clear();
            enter(null);
        } else if (text.startsWith("Service ") && text.endsWith(":") && text.length() > 9) {
            Draft draft = new Draft(line, new Component(packageName, className(text)), user);
            services.add(draft);
            ofPackage.put(className(text), draft);
            enter(draft);
        } else if (text.startsWith("Association ") && text.endsWith(":")) {
            // Providers have associations too.
            enter(ofPackage.get(className(text)));
        } else if (service != null) {
            readService(service, line, text);
        }
    }

    private static String className(String heading) {
        return heading.substring(heading.indexOf(' ') + 1, heading.length() - 1);
    }

    private void enter(@Nullable Draft next) {
        service = next;
        awaiting = null;
    }

    private void readService(Draft draft, Line line, String text) {
        String heading = awaiting == null ? "" : awaiting.message().strip();
        if (text.startsWith("Process: ") && draft.process == null) {
            draft.process = LineValues.word(text, "Process: ".length());
        } else if (text.contains(" op count ") || text.startsWith("<- ")) {
            awaiting = line;
        } else if (awaiting != null && heading.startsWith("<- ") && text.startsWith("Total count ")) {
            addClient(draft, awaiting, line, text);
            awaiting = null;
        } else if (heading.contains(" op count ") && text.startsWith("TOTAL: ")) {
            addUse(draft, heading, line, text);
            awaiting = null;
        }
    }

    private void addUse(Draft draft, String heading, Line line, String text) {
        Integer count = LineValues.integer(LineValues.after(heading, " op count "));
        Long totalMs = Times.millis(LineValues.value(text, "TOTAL: "));
        for (ServiceTotals.Use use : ServiceTotals.Use.values()) {
            if (count != null && totalMs != null && use.name().equalsIgnoreCase(LineValues.word(heading, 0))) {
                draft.uses.add(new ServiceTotals.Total(use, count, totalMs));
                return;
            }
        }
        collector.warnOfUnknownForm("procstats", line);
    }

    // Android 10 writes "Total count 1: Duration +196ms / 0.14%".
    private void addClient(Draft draft, Line named, Line line, String text) {
        Integer count = LineValues.integer(LineValues.after(text, "Total count "));
        String process = LineValues.between(named.message(), "<- ", "/");
        int time = text.indexOf('+');
        Long totalMs = time < 0 ? Long.valueOf(0) : Times.millis(LineValues.word(text, time));
        if (count == null || process == null || totalMs == null) {
            collector.warnOfUnknownForm("procstats", line);
        } else {
            draft.clients.add(
                    new ServiceTotals.Client(process, count, totalMs, text.contains("(running"), named.quote()));
        }
    }

    @Override
    public void finish() {
        for (Draft draft : services) {
            if (!draft.uses.isEmpty()) {
                collector.add(new ServiceTotals(
                        EvidenceCollector.origin(draft.line),
                        draft.component,
                        draft.user,
                        draft.process,
                        periodMs,
                        List.copyOf(draft.uses),
                        List.copyOf(draft.clients)));
            }
        }
    }
}
