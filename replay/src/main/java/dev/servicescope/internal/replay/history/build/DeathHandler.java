package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Replays the death of a process, and the restarts of its services. */
final class DeathHandler {
    private static final long SAME_STEP_MS = ProcessHandler.SAME_STEP_MS;

    /** A kill is logged when it is sent, and the restarts once the process is gone. */
    private static final long RESTART_LOGGED_WITHIN_MS = 10_000;

    private final ReplayContext context;
    private final EventRecorder recorder;
    private final EngineDriver driver;
    private final RecentDeaths recent = new RecentDeaths();
    /** The process whose death each service last suffered, until its restart is logged. */
    private final IdentityHashMap<TrackedService, @Nullable TrackedProcess> lostWith = new IdentityHashMap<>();

    DeathHandler(ReplayContext context) {
        this.context = context;
        this.recorder = context.recorder;
        this.driver = context.driver;
    }

    /** A log line reports the death, so the same log would report any restart. */
    void logged(TrackedProcess host, @Nullable String reason, boolean forMemory, Origin origin) {
        host.mournedByTid = origin.writerTid();
        reported(host, reason, forMemory, true);
        recent.add(host, context.now());
    }

    /** Exit-info reports the death; what became of the services is the engine's to say. */
    void remembered(TrackedProcess host, String reason, boolean forMemory) {
        reported(host, reason, forMemory, false);
    }

    /** A crash explains a restart in a log that lacks the line of the death. */
    void crashed(@Nullable TrackedProcess host, @Nullable String process) {
        String name = process == null && host != null ? host.name : process;
        if (name != null) {
            context.hosts.endings.crashed(name, context.now());
        }
        if (host != null && host.ended == null) {
            host.crashed = context.now();
            recent.add(host, context.now());
        }
    }

    private void reported(TrackedProcess host, @Nullable String reason, boolean forMemory, boolean restartsLogged) {
        ProcessLife.Death known = host.death;
        if (known == null || (known.reason() == null && reason != null)) {
            host.death = new ProcessLife.Death(host.lastSign, reason, forMemory, recorder.quote());
        } else if (forMemory && !known.forMemory()) {
            host.death = new ProcessLife.Death(known.time(), known.reason(), true, recorder.quote());
        }
        if (host.ended == null || host.modelled != null) {
            context.hosts.end(host, context.now());
            ProcessRecord assumed = host.name == null ? null : driver.process(host.name);
            if (host.modelled != null || (assumed != null && assumed.attached() && driver.hostOf(assumed) == null)) {
                die(driver.adopt(host, null), host, restartsLogged);
            }
        }
        host.losses.forEach(entry -> recorder.confirm(entry, obituary(host)));
    }

    /** A later line leaves no other explanation. */
    void inferred(TrackedProcess host) {
        context.hosts.end(host, context.now());
        if (host.modelled != null) {
            die(host.modelled, host, true);
        }
    }

    /** The boot is over. How long the process lasted in it is for {@link BootLog} to say. */
    void wentDown(TrackedProcess host) {
        if (host.modelled != null) {
            die(host.modelled, host, true);
        }
    }

    /** A new process is started under that name, so the one that had it is gone. */
    void makeWayFor(String processKey) {
        ProcessRecord old = driver.process(processKey);
        TrackedProcess host = driver.hostOf(old);
        if (host != null) {
            inferred(host);
        } else if (old != null && old.attached()) {
            die(old, null, true);
        }
    }

    private void die(ProcessRecord process, @Nullable TrackedProcess host, boolean restartsLogged) {
        // Services that still wait for the process share the fate of those in it.
        driver.quietly(() -> driver.engine.attach(process));
        List<TrackedService> leftToEngine = new ArrayList<>(0);
        for (ServiceRecord service : List.copyOf(process.services())) {
            TrackedService track = Objects.requireNonNull(driver.trackOf(service));
            if (host == null && track.jobsRunning > 0) {
                // Its process was only assumed. It had been waiting for the one that is now started.
                driver.corrections.evict(service);
            } else if (track.jobsRunning > 0
                    || isRestartLogged(track)
                    || context.lookahead.listedAfter(track, context.now())) {
                lose(track, host);
                driver.corrections.evict(service);
                driver.hold(track);
            } else if (!restartsLogged && track.hold == null) {
                lose(track, host);
                leftToEngine.add(track);
            } else {
                dropped(track, host);
                track.endedWithProcess = track.hasEnded();
            }
        }
        driver.kill(process);
        leftToEngine.forEach(this::expectRestart);
    }

    private boolean isRestartLogged(TrackedService track) {
        ServiceEvidence.RestartScheduled restart =
                context.lookahead.nextRestart(track, context.now(), RESTART_LOGGED_WITHIN_MS);
        Long after = restart == null ? null : restart.time().millisSince(context.now());
        if (restart == null || after == null || after < 2) {
            return restart != null;
        }
        // A restart that follows a new launch is for the death of that process. One with no delay causes a launch.
        long launchedWithinMs = restart.delayMs() == 0 ? after - 2 : after - 1;
        return context.lookahead.nextLaunch(track, context.now().plusMillis(1), launchedWithinMs) == null;
    }

    /** No restart is logged, so the record does not outlive the process, if it lived that long. */
    private void dropped(TrackedService track, @Nullable TrackedProcess host) {
        if (track.process == null && track.endWouldBeLogged()) {
            // Its process was only assumed, and its end would have been logged.
            driver.drop(track);
        } else if (track.endWouldBeLogged() || track.hasTrouble(context.now())) {
            lose(track, host);
            context.end(track, Basis.INFERRED, "No restart is logged, so the record ends with its process.");
        } else {
            String process = host == null ? "Its process" : "Its process " + host.label();
            context.endUnnoticed(
                    track, process + " is gone and no restart is logged, so the record ended at or before this time.");
        }
    }

    private void lose(TrackedService track, @Nullable TrackedProcess host) {
        TrackedEvent entry =
                recorder.infer(track, EventType.PROCESS_DIED, "Its process must have died at or before this time.");
        if (host != null && track.process != null) {
            host.losses.add(entry);
        }
        lostWith.put(track, host);
        track.pid.forget(entry.point);
        track.starts.forget(entry.point);
        track.executing.forget(entry.point);
        track.alive.set(entry.point, true, Certainty.INFERRED);
        track.foreground.set(entry.point, track.foreground.latest(), Certainty.INFERRED);
        track.timers.forEach(run -> run.abandon(entry.point));
        track.coldLaunch = null;
        driver.corrections.clearForegroundRequired(driver.recordOf(track));
    }

    private void expectRestart(TrackedService track) {
        ServiceRecord service = track.modelled;
        if (service != null && service.restarting()) {
            long delayMs = service.nextRestartMs() - driver.engine.now();
            String why = "It is sticky or bound, so its restart is due in " + Durations.of(delayMs) + ".";
            TrackedEvent entry = recorder.infer(track, EventType.RESTART_SCHEDULED, why);
            track.restartAt.set(entry.point, context.now().plusMillis(delayMs), Certainty.INFERRED);
        }
    }

    /** Puts a restart down to the logged death behind it, and returns that process. */
    @Nullable
    TrackedProcess noteRestart(ServiceEvidence.RestartScheduled restart) {
        Component service = restart.service().component();
        if (service == null || restart.rescheduled() || recent.isRepeat(restart, service)) {
            return null;
        }
        TrackedProcess dead = recent.behind(restart, service, context.lookahead.processOf(service));
        if (dead != null) {
            addRestart(dead, service, restart);
        }
        return dead;
    }

    private static void addRestart(TrackedProcess dead, Component service, ServiceEvidence.RestartScheduled restart) {
        dead.restarted.add(service);
        dead.restarts.add(new ProcessLife.Restart(service, restart.time(), restart.delayMs(), restart.quote()));
    }

    void restartScheduled(ServiceEvidence.RestartScheduled restart) {
        TrackedProcess dead = noteRestart(restart);
        TrackedService track = context.track(context.lookahead.nameIn(restart), null);
        String why = "Its restart is " + (restart.rescheduled() ? "moved, and now due in " : "due in ")
                + Durations.of(restart.delayMs()) + ".";
        if ("connection".equals(restart.reason())) {
            // Android gives this reason only where no start outlives the process. A new one is not logged.
            track.started.forget(recorder.point());
        }
        TrackedEvent earlier = track.recent(EventType.RESTART_SCHEDULED, context.now(), SAME_STEP_MS);
        if (earlier != null && earlier == track.last() && track.restartDelayMs == restart.delayMs()) {
            recorder.confirm(earlier, why);
            return;
        }
        if (!restart.rescheduled()) {
            pairWithDeath(track, restart, dead);
        }
        driver.corrections.evict(driver.recordOf(track));
        driver.hold(track);
        driver.corrections.scheduleRestart(driver.recordOf(track), restart.delayMs());
        TrackedEvent entry = recorder.observe(track, EventType.RESTART_SCHEDULED, why);
        track.restartDelayMs = restart.delayMs();
        track.pid.forget(entry.point);
        track.restartAt.set(entry.point, context.now().plusMillis(restart.delayMs()), Certainty.SEEN);
        long least = context.rules.get(Rules.Limit.RESTART);
        // Persistent apps restart at once, and the logged delay can fall a little short of the planned one.
        if (!restart.rescheduled() && restart.delayMs() > 0 && restart.delayMs() < least / 2) {
            recorder.diverge(
                    track,
                    "a restart after " + Durations.of(least) + " or more",
                    "a restart after " + Durations.of(restart.delayMs()));
        }
    }

    private void pairWithDeath(
            TrackedService track, ServiceEvidence.RestartScheduled restart, @Nullable TrackedProcess dead) {
        boolean justLost = track.recent(EventType.PROCESS_DIED, context.now(), RESTART_LOGGED_WITHIN_MS) != null;
        if (!justLost || !lostWith.containsKey(track)) {
            lostWith.remove(track);
            if (!justLost || dead != null) {
                explain(track, dead);
            }
        }
        TrackedProcess lost = lostWith.remove(track);
        // No line reports this death, so only the engine knows of it.
        if (dead == null && lost != null && lost.death == null && track.component != null) {
            addRestart(lost, track.component, restart);
        }
    }

    /** A restart means a death: finds which, for a service that the replay did not have in a dying process. */
    private void explain(TrackedService track, @Nullable TrackedProcess dead) {
        TrackedProcess current =
                track.modelled == null || track.process == null ? null : driver.hostOf(track.modelled.process());
        if (dead != null && dead.death != null) {
            track.process = track.process != null ? track.process : dead.name;
            TrackedEvent entry = recorder.note(
                    track,
                    EventType.PROCESS_DIED,
                    Basis.INFERRED,
                    obituary(dead) + " The restart that follows shows that the service ran in that process.");
            entry.evidence = List.of(dead.evidence.get(dead.evidence.size() - 1), recorder.quote());
            driver.drop(track);
        } else if (current != null) {
            current.lastSign = context.now();
            inferred(current);
            return;
        } else if (track.restartAt.latest() == null) {
            lose(track, null);
        }
        lostWith.put(track, dead);
    }

    private static String obituary(TrackedProcess host) {
        String reason = host.death == null ? null : host.death.reason();
        return "Its process " + host.label() + (reason == null ? " died." : " died (" + reason + ").");
    }
}
