package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.BugreportLimit;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Replays what happens to processes. */
final class ProcessHandler {
    /** The text log and the event log report one step within this time. */
    static final long SAME_STEP_MS = 2_000;

    private static final long LONGEST_ATTACH_MS = 1_200_000;
    private static final long SHORTEST_ANR_MS = 5_000;
    private static final int EXIT_LOW_MEMORY = 3;

    private final ReplayContext context;
    private final EventRecorder recorder;
    private final EngineDriver driver;
    private final DeathHandler deaths;

    ProcessHandler(ReplayContext context, DeathHandler deaths) {
        this.context = context;
        this.recorder = context.recorder;
        this.driver = context.driver;
        this.deaths = deaths;
    }

    void apply(ProcessEvidence evidence) {
        if (evidence instanceof ProcessEvidence.Started started) {
            started(started);
        } else if (evidence instanceof ProcessEvidence.Attached attached) {
            attach(cited(attached.pid(), attached.process()));
        } else if (evidence instanceof ProcessEvidence.Died died) {
            deaths.logged(dying(died.pid(), died.process()), null, false, died.origin());
        } else if (evidence instanceof ProcessEvidence.Killed killed) {
            deaths.logged(dying(killed.pid(), killed.process()), killed.reason(), killed.lowMemory(), killed.origin());
        } else if (evidence instanceof ProcessEvidence.AttachTimedOut failed) {
            deaths.logged(dying(failed.pid(), failed.process()), "it failed to attach", false, failed.origin());
        } else if (evidence instanceof ProcessEvidence.Exited exited) {
            String reason = Objects.requireNonNullElse(exited.description(), exited.label());
            deaths.remembered(dying(exited.pid(), exited.process()), reason, exited.reason() == EXIT_LOW_MEMORY);
        } else if (evidence instanceof ProcessEvidence.ForceStopped stopped) {
            forceStopped(stopped);
        } else if (evidence instanceof ProcessEvidence.Frozen frozen) {
            frozen(frozen);
        }
    }

    /** The process that an ANR or an exception is of; null where the report gives no pid. */
    @Nullable
    TrackedProcess reported(Evidence report, @Nullable Integer pid, @Nullable String process) {
        TrackedProcess host = pid == null || pid <= 0 ? null : context.hosts.reported(pid, process, context.now());
        if (report instanceof ThrownException thrown && thrown.form() != ThrownException.Form.LOGGED) {
            deaths.crashed(host, process);
        } else if (report instanceof AnrReport anr) {
            if (host != null && anr.time().timed()) {
                host.impliedSince = Moment.earlier(host.impliedSince, anr.time().plusMillis(-SHORTEST_ANR_MS));
            }
            if (anr.stacks() != null) {
                dumped(anr.stacks(), pid);
            }
        }
        return host;
    }

    /** Thread dumps also hold native daemons, which ActivityManager does not manage. */
    private static boolean runsJava(ProcessStacks stacks) {
        return stacks.threads().stream()
                .flatMap(thread -> thread.frames().stream())
                .anyMatch(Frame.Java.class::isInstance);
    }

    void dumped(StackSnapshot snapshot, @Nullable Integer exceptPid) {
        for (ProcessStacks stacks : snapshot.processes()) {
            Integer pid = stacks.pid();
            String name = stacks.process();
            if (pid != null && pid > 0 && !pid.equals(exceptPid) && name != null && runsJava(stacks)) {
                TrackedProcess known = context.hosts.running(pid);
                TrackedProcess host = context.hosts.meant(pid, known == null ? name : null, context.now());
                host.name = host.name == null ? name : host.name;
                host.firstQuote = host.equals(known) ? host.firstQuote : stacks.quote();
            }
        }
    }

    void reboot() {
        for (TrackedService track : context.directory.allLive()) {
            context.endUnnoticed(track, "The system has restarted, so it ended earlier.");
            track.endedWithProcess = track.hasEnded();
        }
        context.hosts.allRunning().forEach(deaths::wentDown);
        context.hosts.nextBoot(null);
    }

    void limit(BugreportLimit limit) {
        context.hosts.coverage.add(limit);
        if (limit.side() == BugreportLimit.Side.BOOT) {
            reboot();
            return;
        }
        for (TrackedService track : context.directory.allLive()) {
            driver.drop(track);
            recorder.loseSight(track);
        }
        context.directory.forgetAll();
        context.hosts.allRunning().forEach(deaths::wentDown);
        context.hosts.nextBoot(limit.time());
    }

    private void frozen(ProcessEvidence.Frozen change) {
        List<ProcessLife.Freeze> freezes = context.hosts.meant(change.pid(), change.process(), context.now()).freezes;
        ProcessLife.Freeze last = freezes.isEmpty() ? null : freezes.get(freezes.size() - 1);
        if (last != null && last.to() == null) {
            freezes.set(freezes.size() - 1, new ProcessLife.Freeze(last.from(), change.time(), last.quote()));
        }
        if (change.frozen()) {
            freezes.add(new ProcessLife.Freeze(change.time(), null, change.quote()));
        }
    }

    private TrackedProcess dying(int pid, String name) {
        TrackedProcess host = context.hosts.reported(pid, name, context.now());
        host.evidence.add(recorder.quote());
        context.hosts.endings.ended(Objects.requireNonNullElse(host.name, name), context.now());
        return host;
    }

    private TrackedProcess cited(int pid, String name) {
        TrackedProcess host = context.hosts.meant(pid, name, context.now());
        host.evidence.add(recorder.quote());
        return host;
    }

    private void started(ProcessEvidence.Started started) {
        Component service = started.reason().equals("service") ? started.component() : null;
        TrackedProcess host = context.hosts.running(started.pid());
        if (host != null && isRepeat(host, started)) {
            host.evidence.add(recorder.quote());
            TrackedService track = service == null ? null : context.directory.live(nameOf(started), host.name);
            TrackedEvent entry =
                    track == null ? null : track.recent(EventType.PROCESS_STARTED, context.now(), SAME_STEP_MS);
            if (entry != null) {
                entry.cite(recorder.quote());
            }
            return;
        }
        if (host != null && !isEarlySign(host, started)) {
            deaths.inferred(host);
            host = null;
        }
        if (!TrackedProcess.isIsolated(started.process())) {
            deaths.makeWayFor(EngineDriver.keyOf(started.process(), started.user()));
        }
        host = host != null ? host : context.hosts.open(started.pid(), started.process());
        host.evidence.add(recorder.quote());
        host.user = started.user();
        context.hosts.started(host);
        host.startedFor = started.component();
        ProcessRecord process = context.scope.covers(started.process()) ? driver.adopt(host, started.user()) : null;
        if (process != null && service != null) {
            TrackedService track = context.track(nameOf(started), started.process());
            TrackedEvent entry =
                    recorder.observe(track, EventType.PROCESS_STARTED, host.label() + " is started for it.");
            host.startedForRestart = track.restartAt.latest() != null;
            track.restartAt.forget(entry.point);
            track.pid.forget(entry.point);
            driver.corrections.await(driver.recordIn(track, process.name()));
            driver.hold(track);
        }
        if (context.lookahead.attachOutcomes.near(host.pid, context.now(), 0, LONGEST_ATTACH_MS) == null) {
            // Only the event log shows the attach, which follows the start closely.
            attach(host);
        }
    }

    private static ServiceName nameOf(ProcessEvidence.Started started) {
        return new ServiceName(started.component(), null, null, started.user());
    }

    private boolean isRepeat(TrackedProcess host, ProcessEvidence.Started started) {
        Long age = host.started == null ? null : started.time().millisSince(host.started);
        return host.started != null && started.process().equals(host.name) && (age == null || age <= SAME_STEP_MS);
    }

    /** Thread dumps are dated in whole seconds, and so can seem to come before the start. */
    private static boolean isEarlySign(TrackedProcess host, ProcessEvidence.Started started) {
        Long early = started.time().millisSince(host.firstSign);
        return host.started == null
                && host.modelled == null
                && started.process().equals(host.name)
                && early != null
                && early <= SAME_STEP_MS;
    }

    private void attach(TrackedProcess host) {
        if (host.ended == null && host.attached == null) {
            host.attached = context.now();
            if (context.limits.servicesWaitForApplication() && context.now().timed()) {
                // Any longer, and the system raises an ANR.
                host.applicationReadyBy = context.now().plusMillis(context.rules.get(Rules.Limit.APPLICATION_START));
            }
            if (context.scope.covers(host.name)) {
                driver.engine.attach(driver.adopt(host, null));
            }
        }
    }

    /** The kills that follow name each process. */
    private void forceStopped(ProcessEvidence.ForceStopped stopped) {
        context.hosts.endings.ended(stopped.packageName(), context.now());
        for (TrackedService track : context.directory.liveIn(stopped.packageName())) {
            Integer user = stopped.user();
            boolean everyUser = user == null || user < 0;
            if (everyUser || Objects.equals(user, Objects.requireNonNullElse(track.user, 0))) {
                forceStopped(track);
            }
        }
    }

    private void forceStopped(TrackedService track) {
        String why = "Its app is force-stopped, which ends all of its services.";
        Evidence named = context.lookahead.forcedDown.near(
                track.component, context.now(), 0, SAME_STEP_MS, line -> track.mayBe(line.service()));
        if (named != null) {
            // The line that follows shows that it was still there.
            context.end(track, Basis.INFERRED, why);
        } else {
            context.endUnnoticed(track, why);
        }
    }
}
