package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import java.util.Objects;

/** Replays what happens to processes. */
final class ProcessSteps {
    /** The text log and the event log report one step within this time. */
    static final long SAME_STEP_MS = 2_000;

    private static final long LONGEST_ATTACH_MS = 1_200_000;

    private final Scene scene;
    private final Ledger ledger;
    private final Model model;
    private final Deaths deaths;

    ProcessSteps(Scene scene, Deaths deaths) {
        this.scene = scene;
        this.ledger = scene.ledger;
        this.model = scene.model;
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
        for (Track track : scene.directory.allLive()) {
            scene.endUnnoticed(track, "The system started anew, so it had ended by now.");
        }
        scene.hosts.allRunning().forEach(deaths::inferred);
    }

    private Host cited(int pid, String name) {
        Host host = scene.hosts.meant(pid, name, scene.now());
        host.evidence.add(ledger.quote());
        return host;
    }

    private void started(ProcessEvidence.Started started) {
        Component service = started.reason().equals("service") ? started.component() : null;
        Host host = scene.hosts.running(started.pid());
        if (host != null && isRepeat(host, started)) {
            host.evidence.add(ledger.quote());
            Track track = service == null ? null : scene.directory.live(nameOf(started), host.name);
            Entry entry = track == null ? null : track.recent(EventType.PROCESS_STARTED, scene.now(), SAME_STEP_MS);
            if (entry != null) {
                entry.cite(ledger.quote());
            }
            return;
        }
        if (host != null) {
            deaths.inferred(host);
        }
        deaths.makeWayFor(Model.keyOf(started.process(), started.user()));
        host = scene.hosts.open(started.pid(), started.process());
        host.evidence.add(ledger.quote());
        host.user = started.user();
        host.started = started.time();
        host.startedFor = started.component();
        ProcessRecord process = model.adopt(host, started.user());
        if (service != null) {
            Track track = scene.track(nameOf(started), started.process());
            Entry entry = ledger.observe(track, EventType.PROCESS_STARTED, host.label() + " is started for it.");
            track.restartAt.forget(entry.point);
            track.pid.forget(entry.point);
            model.corrections.await(model.recordIn(track, process.name()));
            model.hold(track);
        }
        if (scene.foresight.attachOutcomes.near(host.pid, scene.now(), 0, LONGEST_ATTACH_MS) == null) {
            // Only the event log shows the attach, which follows the start closely.
            attach(host);
        }
    }

    private static ServiceName nameOf(ProcessEvidence.Started started) {
        return new ServiceName(started.component(), null, null, started.user());
    }

    private boolean isRepeat(Host host, ProcessEvidence.Started started) {
        Long age = host.started == null ? null : started.time().millisSince(host.started);
        return host.started != null && started.process().equals(host.name) && (age == null || age <= SAME_STEP_MS);
    }

    private void attach(Host host) {
        if (host.ended == null && host.attached == null) {
            host.attached = scene.now();
            model.engine.attach(model.adopt(host, null));
        }
    }

    /** The kills that follow name each process. */
    private void forceStopped(ProcessEvidence.ForceStopped stopped) {
        for (Track track : scene.directory.liveIn(stopped.packageName())) {
            Integer user = stopped.user();
            boolean everyUser = user == null || user < 0;
            if (everyUser || Objects.equals(user, Objects.requireNonNullElse(track.user, 0))) {
                scene.endUnnoticed(track, "Its app is force-stopped, which ends any record that is left.");
            }
        }
    }
}
