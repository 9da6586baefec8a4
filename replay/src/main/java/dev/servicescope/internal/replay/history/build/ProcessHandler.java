package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.Objects;

/** Replays what happens to processes. */
final class ProcessHandler {
    /** The text log and the event log report one step within this time. */
    static final long SAME_STEP_MS = 2_000;

    private static final long LONGEST_ATTACH_MS = 1_200_000;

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
            deaths.logged(cited(died.pid(), died.process()), null, died.origin());
        } else if (evidence instanceof ProcessEvidence.Killed killed) {
            deaths.logged(cited(killed.pid(), killed.process()), killed.reason(), killed.origin());
        } else if (evidence instanceof ProcessEvidence.AttachTimedOut failed) {
            deaths.logged(cited(failed.pid(), failed.process()), "it failed to attach", failed.origin());
        } else if (evidence instanceof ProcessEvidence.Exited exited) {
            String reason = Objects.requireNonNullElse(exited.description(), exited.label());
            deaths.remembered(cited(exited.pid(), exited.process()), reason);
        } else if (evidence instanceof ProcessEvidence.ForceStopped stopped) {
            forceStopped(stopped);
        }
    }

    void reboot() {
        for (TrackedService track : context.directory.allLive()) {
            context.endUnnoticed(track, "The system started anew, so it had ended by now.");
        }
        context.hosts.allRunning().forEach(deaths::inferred);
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
        if (host != null) {
            deaths.inferred(host);
        }
        deaths.makeWayFor(EngineDriver.keyOf(started.process(), started.user()));
        host = context.hosts.open(started.pid(), started.process());
        host.evidence.add(recorder.quote());
        host.user = started.user();
        host.started = started.time();
        host.startedFor = started.component();
        ProcessRecord process = driver.adopt(host, started.user());
        if (service != null) {
            TrackedService track = context.track(nameOf(started), started.process());
            TrackedEvent entry =
                    recorder.observe(track, EventType.PROCESS_STARTED, host.label() + " is started for it.");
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

    private void attach(TrackedProcess host) {
        if (host.ended == null && host.attached == null) {
            host.attached = context.now();
            driver.engine.attach(driver.adopt(host, null));
        }
    }

    /** The kills that follow name each process. */
    private void forceStopped(ProcessEvidence.ForceStopped stopped) {
        for (TrackedService track : context.directory.liveIn(stopped.packageName())) {
            Integer user = stopped.user();
            boolean everyUser = user == null || user < 0;
            if (everyUser || Objects.equals(user, Objects.requireNonNullElse(track.user, 0))) {
                context.endUnnoticed(track, "Its app is force-stopped, which ends any record that is left.");
            }
        }
    }
}
