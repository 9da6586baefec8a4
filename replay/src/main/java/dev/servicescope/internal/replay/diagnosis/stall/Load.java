package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The figures of an ANR's report, as they bear on the ANR'd process. */
public final class Load {
    private static final int MANY_PROCESSES = 3;

    private final List<SystemLoad> reports;
    private final Subject subject;

    Load(Incident incident, Subject subject) {
        this.reports = incident.evidence(AnrReport.class).stream()
                .map(AnrReport::load)
                .filter(Objects::nonNull)
                .toList();
        this.subject = subject;
    }

    public SystemLoad.@Nullable Figure frozen() {
        return reports.stream()
                .map(SystemLoad::frozen)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    public SystemLoad.@Nullable TotalCpu total() {
        return reports.stream()
                .map(SystemLoad::total)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    public SystemLoad.@Nullable TimerRun timer() {
        return reports.stream()
                .map(SystemLoad::timer)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** One ANR or crash for each other process that had any in the five minutes before, if they are many. */
    public List<SystemLoad.CriticalEvent> othersInTrouble() {
        Map<String, SystemLoad.CriticalEvent> byProcess = new LinkedHashMap<>();
        reports.forEach(load -> load.troubled().forEach(event -> byProcess.putIfAbsent(event.process(), event)));
        byProcess.remove(subject.process());
        return byProcess.size() < MANY_PROCESSES ? List.of() : List.copyOf(byProcess.values());
    }

    public SystemLoad.@Nullable Pressure pressure(String resource) {
        return reports.stream()
                .flatMap(load -> load.pressures().stream())
                .filter(pressure -> pressure.resource().equals(resource))
                .findFirst()
                .orElse(null);
    }

    public SystemLoad.@Nullable ProcessCpu own() {
        return busiest(this::isOwn);
    }

    /** Whether the process is listed with at least this share of a core. The list is cut, so absence shows nothing. */
    public boolean ownAtLeast(double percent) {
        SystemLoad.ProcessCpu own = own();
        return own != null && own.percent() >= percent;
    }

    public SystemLoad.@Nullable ProcessCpu busiestOther() {
        return busiest(process -> !isOwn(process));
    }

    /** The kernel's thread that frees memory. */
    public SystemLoad.@Nullable ProcessCpu reclaimer() {
        return busiest(process -> process.process().startsWith("kswapd"));
    }

    private SystemLoad.@Nullable ProcessCpu busiest(Predicate<SystemLoad.ProcessCpu> test) {
        return reports.stream()
                .map(SystemLoad::processes)
                .filter(processes -> !processes.isEmpty())
                .limit(1)
                .flatMap(List::stream)
                .filter(test)
                .max(Comparator.comparingDouble(SystemLoad.ProcessCpu::percent))
                .orElse(null);
    }

    private boolean isOwn(SystemLoad.ProcessCpu process) {
        return subject.pid() != null
                ? subject.pid() == process.pid()
                : process.process().equals(subject.process());
    }
}
