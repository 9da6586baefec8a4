package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.Reboot;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ServicesDump;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.engine.VirtualClock;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the evidence through the engine, once. Each kind of evidence has its handler. */
final class Replay {
    private final Scene scene;
    private final ForegroundDeadlines deadlines;
    private final ExecutionDeadlines executions;
    private final ProcessSteps processes;
    private final ServiceSteps services;
    private final DumpSteps dumps;
    private final TraceSteps traces;
    private @Nullable Moment lastDump;

    private Replay(Scene scene, @Nullable Moment logEnd) {
        this.scene = scene;
        deadlines = new ForegroundDeadlines(scene);
        executions = new ExecutionDeadlines(scene);
        Projection projection = new Projection(scene, deadlines);
        scene.model.listen(projection::accept);
        Deaths deaths = new Deaths(scene);
        Calls calls = new Calls(scene, deaths, deadlines);
        Connections connections = new Connections(scene, calls, projection);
        processes = new ProcessSteps(scene, deaths);
        services = new ServiceSteps(scene, deaths, calls, deadlines, executions);
        dumps = new DumpSteps(scene, connections, executions, logEnd);
        traces = new TraceSteps(scene, calls, connections, deadlines, executions);
    }

    static History run(List<Evidence> evidence, Device device, @Nullable Moment logEnd) {
        List<Script.Step> steps = Script.of(evidence);
        if (steps.isEmpty()) {
            return new StoredHistory(List.of(), List.of(), new ProcessLives(List.of()), logEnd);
        }
        Replay replay = new Replay(new Scene(evidence, device, steps.get(0)), logEnd);
        steps.forEach(replay::play);
        Moment last = steps.get(steps.size() - 1).time();
        Moment end = logEnd != null && logEnd.compareTo(last) > 0 ? logEnd : last;
        replay.advanceTo(end);
        Scene scene = replay.scene;
        return new StoredHistory(
                scene.directory.all(),
                scene.ledger.contradictions,
                scene.hosts.finish(),
                Objects.requireNonNullElse(replay.lastDump, end));
    }

    private void play(Script.Step step) {
        advanceTo(step.time());
        scene.ledger.read(step);
        if (step instanceof Script.Recalled recalled) {
            dumps.recall(recalled);
        } else if (step instanceof Script.Logged logged) {
            apply(logged.evidence());
        }
        scene.model.settle();
    }

    /** Fires the timers that are due before a line. */
    private void advanceTo(Moment time) {
        if (!time.timed()) {
            return;
        }
        VirtualClock clock = scene.model.clock;
        long target = Model.millis(time);
        for (long due = clock.nextDueMs(); due < target; due = clock.nextDueMs()) {
            Moment at = time.plusMillis(due - target);
            scene.ledger.passTo(at.compareTo(scene.now()) > 0 ? at : scene.now());
            clock.fireNext(due);
            scene.model.settle();
        }
        clock.arriveAt(target);
    }

    private void apply(Evidence evidence) {
        if (evidence instanceof ProcessEvidence process) {
            processes.apply(process);
        } else if (evidence instanceof ServiceEvidence service) {
            services.apply(service);
        } else if (evidence instanceof TraceEvidence trace) {
            traces.apply(trace);
        } else if (evidence instanceof ServicesDump dump) {
            dumps.apply(dump);
            lastDump = dump.time();
        } else if (evidence instanceof Reboot) {
            processes.reboot();
        } else if (evidence instanceof AnrReport report) {
            reported(report, report.pid(), report.process());
        } else if (evidence instanceof ThrownException thrown) {
            reported(thrown, thrown.pid(), thrown.process());
        }
    }

    private void reported(Evidence report, @Nullable Integer pid, @Nullable String process) {
        Host host = pid == null || pid <= 0 ? null : scene.hosts.meant(pid, process, scene.now());
        NamedFailure named = NamedFailure.in(report);
        if (named == null) {
            return;
        }
        NamedFailure failure = host == null ? named : named.forUser(host.user);
        if (failure.type() == Deadline.Type.START_FOREGROUND) {
            deadlines.reported(failure, report, host);
        } else if (report instanceof AnrReport anr) {
            executions.reported(failure, anr, host);
        }
    }
}
