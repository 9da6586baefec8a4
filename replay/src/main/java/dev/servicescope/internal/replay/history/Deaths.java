package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Replays the death of a process, and the restarts of its services. */
final class Deaths {
    private static final long SAME_STEP_MS = ProcessSteps.SAME_STEP_MS;

    /** A kill is logged when it is sent, and the restarts once the process is gone. */
    private static final long RESTART_LOGGED_WITHIN_MS = 10_000;

    private static final int DEATHS_KEPT = 32;

    private final Scene scene;
    private final Ledger ledger;
    private final Model model;
    private final Deque<Host> recent = new ArrayDeque<>();

    Deaths(Scene scene) {
        this.scene = scene;
        this.ledger = scene.ledger;
        this.model = scene.model;
    }

    /** A log line reports the death, so the same log would report any restart. */
    void logged(Host host, @Nullable String reason, Origin origin) {
        host.mournedByTid = origin.writerTid();
        reported(host, reason, true);
        recent.remove(host);
        recent.addFirst(host);
        if (recent.size() > DEATHS_KEPT) {
            recent.removeLast();
        }
    }

    /** Exit-info reports the death; what became of the services is the engine's to say. */
    void remembered(Host host, String reason) {
        reported(host, reason, false);
    }

    private void reported(Host host, @Nullable String reason, boolean restartsLogged) {
        host.endReason = host.endReason != null ? host.endReason : reason;
        if (host.ended == null) {
            scene.hosts.end(host, scene.now());
            ProcessRecord assumed = host.name == null ? null : model.process(host.name);
            if (host.modelled != null || (assumed != null && assumed.attached() && model.hostOf(assumed) == null)) {
                die(model.adopt(host, null), host, restartsLogged);
            }
        }
        host.losses.forEach(entry -> ledger.confirm(entry, obituary(host)));
    }

    /** A later line leaves no other explanation. */
    void inferred(Host host) {
        scene.hosts.end(host, scene.now());
        if (host.modelled != null) {
            die(host.modelled, host, true);
        }
    }

    /** A new process is started under that name, so the one that had it is gone. */
    void makeWayFor(String processKey) {
        ProcessRecord old = model.process(processKey);
        Host host = model.hostOf(old);
        if (host != null) {
            inferred(host);
        } else if (old != null && old.attached()) {
            die(old, null, true);
        }
    }

    private void die(ProcessRecord process, @Nullable Host host, boolean restartsLogged) {
        // Services that still wait for the process share the fate of those in it.
        model.quietly(() -> model.engine.attach(process));
        List<Track> leftToEngine = new ArrayList<>(0);
        for (ServiceRecord service : List.copyOf(process.services())) {
            Track track = Objects.requireNonNull(model.trackOf(service));
            if (isRestartLogged(track) || scene.foresight.listedAfter(track, scene.now())) {
                lose(track, host);
                model.corrections.evict(service);
                model.hold(track);
            } else if (!restartsLogged && track.hold == null) {
                lose(track, host);
                leftToEngine.add(track);
            } else {
                dropped(track, host);
            }
        }
        model.kill(process);
        leftToEngine.forEach(this::expectRestart);
    }

    private boolean isRestartLogged(Track track) {
        return scene.foresight.restarts.near(track.component, scene.now(), 0, RESTART_LOGGED_WITHIN_MS) != null;
    }

    /** No restart is logged, so the record does not outlive the process, if it lived that long. */
    private void dropped(Track track, @Nullable Host host) {
        if (track.process == null && track.endWouldBeLogged()) {
            // Its process was only assumed, and its end would have been logged.
            model.drop(track);
        } else if (track.endWouldBeLogged() || track.hasTrouble(scene.now())) {
            lose(track, host);
            scene.end(track, Basis.INFERRED, "No restart is logged, so the record ends with its process.");
        } else {
            String process = host == null ? "Its process" : "Its process " + host.label();
            scene.endUnnoticed(track, process + " is gone and no restart is logged, so it had ended by now.");
        }
    }

    private void lose(Track track, @Nullable Host host) {
        Entry entry = ledger.infer(track, EventType.PROCESS_DIED, "Its process must have died by now.");
        if (host != null && track.process != null) {
            host.losses.add(entry);
        }
        track.pid.forget(entry.point);
        track.starts.forget(entry.point);
        track.executing.forget(entry.point);
        track.alive.set(entry.point, true, Certainty.INFERRED);
        track.foreground.set(entry.point, track.foreground.latest(), Certainty.INFERRED);
        track.timers.forEach(run -> run.abandon(entry.point));
        track.coldLaunch = null;
        model.corrections.forgive(model.recordOf(track));
    }

    private void expectRestart(Track track) {
        ServiceRecord service = track.modelled;
        if (service != null && service.restarting()) {
            long delayMs = service.nextRestartMs() - model.engine.now();
            String why = "It is sticky or bound, so its restart is due in " + Durations.of(delayMs) + ".";
            Entry entry = ledger.infer(track, EventType.RESTART_SCHEDULED, why);
            track.restartAt.set(entry.point, scene.now().plusMillis(delayMs), Certainty.INFERRED);
        }
    }

    void restartScheduled(ServiceEvidence.RestartScheduled restart) {
        Track track = scene.track(scene.foresight.nameIn(restart), null);
        String why = "Its restart is " + (restart.rescheduled() ? "moved, and now due in " : "due in ")
                + Durations.of(restart.delayMs()) + ".";
        Entry earlier = track.recent(EventType.RESTART_SCHEDULED, scene.now(), SAME_STEP_MS);
        if (earlier != null && earlier == track.last() && track.restartDelayMs == restart.delayMs()) {
            ledger.confirm(earlier, why);
            return;
        }
        if (!restart.rescheduled()
                && track.recent(EventType.PROCESS_DIED, scene.now(), RESTART_LOGGED_WITHIN_MS) == null) {
            explain(track, restart.origin());
        }
        model.corrections.evict(model.recordOf(track));
        model.hold(track);
        model.corrections.scheduleRestart(model.recordOf(track), restart.delayMs());
        Entry entry = ledger.observe(track, EventType.RESTART_SCHEDULED, why);
        track.restartDelayMs = restart.delayMs();
        track.pid.forget(entry.point);
        track.restartAt.set(entry.point, scene.now().plusMillis(restart.delayMs()), Certainty.SEEN);
        long least = scene.rules.get(Rules.Limit.RESTART);
        // Persistent apps restart at once, and the logged delay can fall a little short of the planned one.
        if (!restart.rescheduled() && restart.delayMs() > 0 && restart.delayMs() < least / 2) {
            ledger.diverge(
                    track,
                    "a restart after " + Durations.of(least) + " or more",
                    "a restart after " + Durations.of(restart.delayMs()));
        }
    }

    /** A restart means a death: finds which, for a service that the replay did not have in a dying process. */
    private void explain(Track track, Origin origin) {
        Host current = track.modelled == null || track.process == null ? null : model.hostOf(track.modelled.process());
        Host dead = recentDeathOf(track, origin);
        if (dead != null && dead.ended != null) {
            track.process = track.process != null ? track.process : dead.name;
            Entry entry = ledger.note(
                    track,
                    EventType.PROCESS_DIED,
                    Basis.INFERRED,
                    obituary(dead) + " The restart that follows shows that it was in it.");
            entry.evidence = List.of(dead.evidence.get(dead.evidence.size() - 1), ledger.quote());
            model.drop(track);
        } else if (current != null) {
            inferred(current);
        } else if (track.restartAt.latest() == null) {
            lose(track, null);
        }
    }

    private @Nullable Host recentDeathOf(Track track, Origin origin) {
        Host sameThread = null;
        for (Host host : recent) {
            Long since = host.ended == null ? null : scene.now().millisSince(host.ended);
            if (host.name == null || (since != null && since > SAME_STEP_MS)) {
                continue;
            }
            if (track.process != null
                    ? track.process.equals(host.name)
                    : track.component != null && Host.belongsTo(host.name, track.component)) {
                return host;
            }
            if (sameThread == null && origin.writerTid() > 0 && host.mournedByTid == origin.writerTid()) {
                sameThread = host;
            }
        }
        return track.process == null ? sameThread : null;
    }

    private static String obituary(Host host) {
        return "Its process " + host.label() + (host.endReason == null ? " died." : " died (" + host.endReason + ").");
    }
}
