package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.BugreportLimit;
import dev.servicescope.internal.parser.evidence.DumpEvidence;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ProcessList;
import dev.servicescope.internal.parser.evidence.Reboot;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ServicesDump;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.engine.VirtualClock;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.DumpedFacts;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.store.ProcessLives;
import dev.servicescope.internal.replay.history.store.StoredHistory;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the evidence through the engine, once. Each kind of evidence has its handler. */
public final class Replay {
    private final ReplayContext context;
    private final ForegroundDeadlines deadlines;
    private final ExecutionDeadlines executions;
    private final DeathHandler deaths;
    private final ProcessHandler processes;
    private final ServiceHandler services;
    private final DumpHandler dumps;
    private final TraceHandler traces;
    private final DebugStoreHandler debugStores;
    private final SnapshotHandler snapshots;
    private final RecordedHandler recorded;
    private @Nullable Moment lastDump;

    private Replay(ReplayContext context, @Nullable Moment logEnd) {
        this.context = context;
        deadlines = new ForegroundDeadlines(context);
        executions = new ExecutionDeadlines(context);
        EngineListener listener = new EngineListener(context, deadlines);
        context.driver.listen(listener::accept);
        deaths = new DeathHandler(context);
        AppCalls calls = new AppCalls(context, deaths, deadlines);
        ConnectionHandler connections = new ConnectionHandler(context, calls, listener);
        processes = new ProcessHandler(context, deaths);
        services = new ServiceHandler(context, deaths, calls, deadlines, executions);
        dumps = new DumpHandler(context, connections, executions, logEnd);
        snapshots = new SnapshotHandler(context);
        recorded = new RecordedHandler(context, calls, connections);
        traces = new TraceHandler(context, calls, connections, deadlines, executions);
        debugStores = new DebugStoreHandler(context, traces);
    }

    public static History run(Capture capture) {
        return run(capture, ReplayScope.EVERY_APP);
    }

    /** The history holds every app's processes, and the services of the apps in scope. */
    public static History run(Capture capture, ReplayScope scope) {
        return run(capture, scope.select(capture.evidence()), scope);
    }

    /** Replays the logs and traces alone. */
    public static History withoutDumps(Capture capture) {
        return run(
                capture,
                capture.evidence().stream()
                        .filter(item -> !(item instanceof ServicesDump || item instanceof DumpEvidence))
                        .toList(),
                ReplayScope.EVERY_APP);
    }

    private static History run(Capture capture, List<Evidence> evidence, ReplayScope scope) {
        Moment logEnd = capture.clock().end();
        List<ReplayOrder.Step> steps = ReplayOrder.of(evidence);
        if (steps.isEmpty()) {
            return new StoredHistory(List.of(), List.of(), ProcessLives.none(), DumpedFacts.NONE, logEnd);
        }
        Replay replay = new Replay(new ReplayContext(evidence, capture.device(), scope, steps.get(0)), logEnd);
        steps.forEach(replay::play);
        Moment last = steps.get(steps.size() - 1).time();
        Moment end = logEnd != null && logEnd.compareTo(last) > 0 ? logEnd : last;
        replay.advanceTo(end);
        ReplayContext context = replay.context;
        replay.recorded.endAll(end);
        replay.snapshots.attachColdStarts();
        ProcessLives lives = context.hosts.finish(end);
        replay.deadlines.settle(capture, lives);
        Hindsight.apply(context, capture.device());
        return new StoredHistory(
                context.directory.all(),
                context.recorder.contradictions,
                lives,
                replay.snapshots.finish(lives, replay.recorded.spans()),
                Objects.requireNonNullElse(replay.lastDump, end));
    }

    private void play(ReplayOrder.Step step) {
        advanceTo(step.time());
        context.recorder.read(step);
        if (step instanceof ReplayOrder.Recalled recalled) {
            dumps.recall(recalled);
        } else if (step instanceof ReplayOrder.Logged logged) {
            apply(logged.evidence());
        } else if (step instanceof DebugStoreHandler.Remembered remembered) {
            debugStores.apply(remembered);
        } else if (step instanceof RecordedHistories.Merged merged) {
            recorded.apply(merged);
        }
        context.driver.settle();
    }

    /** Fires the timers that are due before a line. */
    private void advanceTo(Moment time) {
        if (!time.timed()) {
            return;
        }
        VirtualClock clock = context.driver.clock;
        long target = EngineDriver.millis(time);
        for (long due = clock.nextDueMs(); due < target; due = clock.nextDueMs()) {
            Moment at = time.plusMillis(due - target);
            context.recorder.passTo(at.compareTo(context.now()) > 0 ? at : context.now());
            clock.fireNext(due);
            context.driver.settle();
        }
        clock.arriveAt(target);
    }

    private void apply(Evidence evidence) {
        // Only a log line has a writer.
        if (evidence.origin().writerPid() >= 0
                || evidence instanceof TraceEvidence
                || evidence instanceof ProcessEvidence.Started) {
            context.hosts.coverage.boot().logged(evidence.time());
        }
        if (evidence instanceof ProcessEvidence process) {
            processes.apply(process);
        } else if (evidence instanceof ServiceEvidence service) {
            if (context.scope.covers(service.service().component())) {
                services.apply(service);
            } else if (service instanceof ServiceEvidence.RestartScheduled restart) {
                deaths.noteRestart(restart);
            }
        } else if (evidence instanceof TraceEvidence trace) {
            traces.apply(trace);
        } else if (evidence instanceof ServicesDump dump) {
            dumps.apply(dump);
            lastDump = dump.time();
            snapshots.dumpedAt(dump.time());
        } else if (evidence instanceof DumpEvidence dump) {
            snapshots.apply(dump);
            if (dump instanceof ProcessList && lastDump == null) {
                lastDump = dump.time();
            }
        } else if (evidence instanceof Reboot) {
            processes.reboot();
            recorded.endAll(evidence.time());
        } else if (evidence instanceof BugreportLimit limit) {
            processes.limit(limit);
            recorded.endAll(limit.time());
            if (lastDump == null && limit.side() == BugreportLimit.Side.END) {
                lastDump = limit.time().plusMillis(-1);
            }
        } else if (evidence instanceof StackSnapshot snapshot) {
            processes.dumped(snapshot, null);
        } else if (evidence instanceof AnrReport report) {
            reported(report, report.pid(), report.process());
        } else if (evidence instanceof ThrownException thrown) {
            reported(thrown, thrown.pid(), thrown.process());
        }
    }

    private void reported(Evidence report, @Nullable Integer pid, @Nullable String process) {
        TrackedProcess host = processes.reported(report, pid, process);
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
