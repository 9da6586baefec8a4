package dev.servicescope.internal.replay.scenario.recording;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.engine.Event;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.engine.VirtualClock;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.DumpedFacts;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.store.AppEndings;
import dev.servicescope.internal.replay.history.store.Coverage;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.ProcessLives;
import dev.servicescope.internal.replay.history.store.StoredHistory;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.scenario.SimulationStep;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a history while a scenario plays. Each step becomes an event, and each fact is read from the engine's own
 * record, so all is observed.
 */
final class RunRecorder {
    private static final int FIRST_PID = 1_000;

    private final StepLog log;
    private final VirtualClock clock;
    private final int apiLevel;
    private final Coverage coverage = new Coverage();
    private final Map<ServiceRecord, RecordedService> services = new LinkedHashMap<>();
    private final Map<Component, RecordedService> latest = new HashMap<>();
    private final Map<ProcessRecord, TrackedProcess> processes = new LinkedHashMap<>();
    /** The services whose records may have changed since they were last read. */
    private final Set<RecordedService> touched = new HashSet<>();

    private long order;

    RunRecorder(StepLog log, VirtualClock clock, int apiLevel) {
        this.log = log;
        this.clock = clock;
        this.apiLevel = apiLevel;
    }

    /** Comes before the steps that tell of the event. */
    void hear(Event event) {
        if (event instanceof Event.Changed changed) {
            about(changed.service()).changed(changed.change(), point());
        } else if (event instanceof Event.ProcessChanged changed) {
            process(changed.process());
        } else if (event instanceof Event.Bound bound) {
            about(bound.connection().service()).bind(bound.connection(), apiLevel, point());
        } else if (event instanceof Event.Unbound unbound) {
            about(unbound.connection().service()).unbind(unbound.connection(), point());
        } else if (event instanceof Event.Armed armed) {
            about(armed.service()).arm(armed.deadline(), armed.limitMs(), point());
        } else if (event instanceof Event.Met met) {
            about(met.service()).end(met.deadline(), Deadline.Outcome.MET, point());
        } else if (event instanceof Event.Expired expired) {
            about(expired.service()).end(expired.deadline(), Deadline.Outcome.EXPIRED, point());
        } else if (event instanceof Event.RestartScheduled restart) {
            about(restart.service());
        }
    }

    void step(SimulationStep step, @Nullable ProcessRecord process) {
        Quote quote = log.add(step);
        Point point = point();
        coverage.boot().logged(point.time());
        if (process != null && step.type().equals("process-died")) {
            died(process, point, quote);
        }
        RecordedService service = step.component() == null ? null : latest.get(step.component());
        if (service != null) {
            service.step(step, point, quote);
            touched.add(service);
        }
        readRecords(point);
    }

    History finish() {
        log.endAt(clock.now());
        readRecords(new Point(log.end(), order++));
        processes.values().stream()
                .filter(process -> process.death == null)
                .forEach(process -> process.lastSign = log.end());
        return new StoredHistory(
                services.values().stream().map(RecordedService::track).toList(),
                List.of(),
                new ProcessLives(List.copyOf(processes.values()), new AppEndings(), coverage, log.end()),
                DumpedFacts.NONE,
                log.end());
    }

    private void died(ProcessRecord record, Point point, Quote quote) {
        TrackedProcess process = process(record);
        process.lastSign = point.time();
        process.ended = point.time();
        process.death = new ProcessLife.Death(point.time(), null, false, quote);
        for (RecordedService service : latest.values()) {
            if (service.runsIn(process.pid)) {
                service.loseProcess(point(), quote);
            }
        }
    }

    /** A record goes on changing after its last event of a moment, so it is read again at the next. */
    private void readRecords(Point point) {
        for (RecordedService service : touched) {
            ProcessRecord host = service.record().process();
            service.read(host == null || host.dead() ? null : process(host).pid, point);
        }
        touched.removeIf(service -> service.record().destroyed());
    }

    private RecordedService about(ServiceRecord record) {
        RecordedService service = services.computeIfAbsent(record, RecordedService::new);
        latest.put(record.component(), service);
        touched.add(service);
        return service;
    }

    private TrackedProcess process(ProcessRecord record) {
        TrackedProcess process = processes.get(record);
        if (process == null) {
            Moment now = StepLog.at(clock.now());
            process = new TrackedProcess(FIRST_PID + processes.size(), record.name(), coverage.boot(), now, log.last());
            process.started = now;
            process.user = record.uid().user();
            processes.put(record, process);
        }
        return process;
    }

    private Point point() {
        return new Point(StepLog.at(clock.now()), order++);
    }
}
