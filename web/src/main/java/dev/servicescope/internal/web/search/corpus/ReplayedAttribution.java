package dev.servicescope.internal.web.search.corpus;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.ServiceEvent;
import dev.servicescope.internal.replay.history.ServiceLife;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Attributes lines with the help of a history. A line concerns a service that it names, or is evidence for. */
final class ReplayedAttribution implements Attribution {
    private record Place(String source, int row) {}

    private final History history;
    private final Set<Integer> systemServerPids = new HashSet<>();
    private final Set<String> servicePackages = new HashSet<>();
    private final Set<Component> components = new HashSet<>();
    private final Map<Place, Set<CitedService>> cited = new HashMap<>();

    /** Of any source. It spares most lines the lookup. */
    private final BitSet citedRows = new BitSet();

    private record CitedService(String shown, @Nullable Component component) {}

    ReplayedAttribution(Capture capture, History history) {
        this.history = history;
        for (Evidence evidence : capture.evidence()) {
            // No line announces system_server, but only it starts processes.
            if (evidence instanceof ProcessEvidence.Started && evidence.origin().writerPid() > 0) {
                systemServerPids.add(evidence.origin().writerPid());
            }
        }
        for (ServiceLife life : history.services()) {
            Component component = life.component();
            if (component != null) {
                components.add(component);
                servicePackages.add(component.packageName());
            }
            CitedService name = new CitedService(life.displayName(), component);
            for (ServiceEvent event : life.events()) {
                for (Quote quote : event.evidence()) {
                    if (quote.row() < 0) {
                        continue;
                    }
                    citedRows.set(quote.row());
                    cited.computeIfAbsent(new Place(quote.source(), quote.row()), place -> new HashSet<>(2))
                            .add(name);
                }
            }
        }
    }

    @Override
    public @Nullable String process(LogHeader header, Moment time) {
        ProcessLife life = header.pid() == LogHeader.UNKNOWN ? null : history.processAt(header.pid(), time);
        if (life != null && life.name() != null) {
            return life.name();
        }
        return systemServerPids.contains(header.pid()) ? "system_server" : header.process();
    }

    @Override
    public List<String> services(Quote line) {
        String text = line.text();
        if (!citedRows.get(line.row()) && text.indexOf('/') < 0) {
            return List.of();
        }
        Set<String> names = new TreeSet<>();
        for (CitedService name : cited.getOrDefault(new Place(line.source(), line.row()), Set.of())) {
            names.add(name.shown());
            if (name.component() != null) {
                names.add(name.component().toString());
            }
        }
        for (int slash = text.indexOf('/'); slash >= 0; slash = text.indexOf('/', slash + 1)) {
            Component named = componentAround(text, slash);
            if (named != null && components.contains(named)) {
                names.add(named.shortName());
                names.add(named.toString());
            }
        }
        return List.copyOf(names);
    }

    private @Nullable Component componentAround(String text, int slash) {
        int start = slash;
        while (start > 0 && inName(text.charAt(start - 1))) {
            start--;
        }
        if (!servicePackages.contains(text.substring(start, slash))) {
            return null;
        }
        int end = slash + 1;
        while (end < text.length() && inName(text.charAt(end))) {
            end++;
        }
        return Component.parse(text.substring(start, end));
    }

    private static boolean inName(char c) {
        return c == '.' || c == '_' || c == '$' || Character.isLetterOrDigit(c);
    }
}
