package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import java.util.Objects;

/** Replays ActivityManager's lines about one service. */
final class ServiceSteps {
    private static final long SAME_STEP_MS = ProcessSteps.SAME_STEP_MS;

    private static final long SLOT_HELD_MS = 20_000;

    private final Scene scene;
    private final Ledger ledger;
    private final Deaths deaths;
    private final Calls calls;
    private final ForegroundDeadlines deadlines;
    private final ExecutionDeadlines executions;

    ServiceSteps(
            Scene scene, Deaths deaths, Calls calls, ForegroundDeadlines deadlines, ExecutionDeadlines executions) {
        this.scene = scene;
        this.ledger = scene.ledger;
        this.deaths = deaths;
        this.calls = calls;
        this.deadlines = deadlines;
        this.executions = executions;
    }

    void apply(ServiceEvidence evidence) {
        ServiceName name = scene.foresight.nameIn(evidence);
        if (evidence instanceof ServiceEvidence.Created created) {
            created(created);
        } else if (evidence instanceof ServiceEvidence.Destroyed destroyed) {
            destroyed(destroyed);
        } else if (evidence instanceof ServiceEvidence.Refused refused) {
            refused(name, Wording.of(refused.refusal()));
        } else if (name.component() == null) {
            return;
        } else if (evidence instanceof ServiceEvidence.RestartScheduled restart) {
            deaths.restartScheduled(restart);
        } else if (evidence instanceof ServiceEvidence.ForegroundEntered) {
            calls.startForeground(scene.track(name, null), Certainty.WATCHED);
        } else if (evidence instanceof ServiceEvidence.ForegroundLeft left) {
            foregroundLeft(left);
        } else if (evidence instanceof ServiceEvidence.ForegroundStartChecked checked) {
            checked(checked);
        } else if (evidence instanceof ServiceEvidence.StoppedIdle idle) {
            stoppedIdle(idle);
        } else if (evidence instanceof ServiceEvidence.Noted noted) {
            noted(name, noted.note());
        }
    }

    private void created(ServiceEvidence.Created created) {
        Host host = created.pid() > 0 ? scene.hosts.meant(created.pid(), null, scene.now()) : null;
        String process = host == null ? null : host.name;
        ServiceName name = scene.foresight.complete(created.service(), process);
        Track earlier = scene.directory.live(name, process);
        if (earlier != null && earlier.creationLogged && earlier.pid.latest() != null) {
            ledger.diverge(earlier, "the service still in pid " + earlier.pid.latest(), "it created again");
            if (Objects.equals(earlier.pid.latest(), created.pid())) {
                scene.end(earlier, Basis.INFERRED, "It is created again in the same process, so it had ended.");
            }
        }
        Track track = scene.track(name, process);
        track.creationLogged = true;
        Entry entry = ledger.observe(
                track, EventType.CREATED, host == null ? "It is created." : "It is created in " + host.label() + ".");
        if (host != null) {
            scene.host(track, host, entry.point, Certainty.WATCHED);
            ledger.sight(track, entry.point);
            track.identified.set(entry.point, true, Certainty.WATCHED);
        }
    }

    private void destroyed(ServiceEvidence.Destroyed destroyed) {
        Host host = scene.hosts.running(destroyed.pid());
        ServiceName name = scene.foresight.complete(destroyed.service(), host == null ? null : host.name);
        scene.end(scene.trackOrEnded(name, SAME_STEP_MS), Basis.OBSERVED, "It is destroyed.");
    }

    private void refused(ServiceName name, String why) {
        if (name.component() != null) {
            Track live = scene.directory.live(name, null);
            Track track = live != null ? live : scene.directory.recordless(name.component());
            ledger.note(track, EventType.REFUSED, Basis.OBSERVED, why);
        }
    }

    private void foregroundLeft(ServiceEvidence.ForegroundLeft left) {
        Track track = scene.trackOrEnded(left.service(), SAME_STEP_MS);
        if (track.entries.isEmpty() && scene.now().timed()) {
            Entry entered = ledger.recall(
                    track,
                    scene.now().plusMillis(-left.durationMs()),
                    EventType.FOREGROUND,
                    "It goes to the foreground, to judge by how long it had been there when it left.");
            track.foreground.set(entered.point, true, Certainty.INFERRED);
        }
        calls.stopForeground(track, Certainty.WATCHED);
        if (left.serviceStopped()) {
            scene.end(track, Basis.INFERRED, "It left the foreground because it was brought down.");
        }
    }

    /** The line is written at startForegroundService, at a bind on some versions, and at startForeground. */
    private void checked(ServiceEvidence.ForegroundStartChecked checked) {
        if (!checked.allowed() || checked.bind()) {
            return;
        }
        ServiceEvidence.ForegroundEntered entered =
                scene.foresight.foregrounds.near(checked.service().component(), scene.now(), 0, 20);
        if (entered != null && entered.origin().writerTid() == checked.origin().writerTid()) {
            return;
        }
        String caller = checked.callingPackage();
        String why = (caller == null ? "It" : caller) + (caller == null ? " is allowed" : " is allowed to start it")
                + " as a foreground service";
        boolean certain = !scene.foresight.foregrounds.isEmpty();
        calls.start(
                scene.foresight.nameIn(checked),
                new Calls.Start(
                        true,
                        caller,
                        certain ? Basis.OBSERVED : Basis.INFERRED,
                        why + (certain ? "." : ", most likely by startForegroundService.")));
    }

    private void stoppedIdle(ServiceEvidence.StoppedIdle idle) {
        Track track = scene.track(idle.service(), null);
        Long age = idle.ageMs();
        if (age != null && scene.now().timed()) {
            Moment created = scene.now().plusMillis(-Math.abs(age));
            if (track.entries.isEmpty() || track.entries.get(0).point.time().compareTo(created) > 0) {
                ledger.recall(
                        track, created, EventType.CREATED, "It is created, to judge by its age when it was stopped.");
            }
        }
        calls.stop(track, "The system stops it, since its app has gone idle.");
    }

    private void noted(ServiceName name, ServiceEvidence.Note note) {
        String why = Wording.of(note);
        switch (note) {
            case EXECUTION_TIMEOUT -> executions.timedOut(scene.trackOrEnded(name, ExecutionDeadlines.LONGEST_MS));
            case BROUGHT_DOWN_BEFORE_FOREGROUND -> deadlines.broughtDown(scene.track(name, null));
            case FORCED_DOWN, CRASHED_TOO_OFTEN ->
                scene.end(scene.trackOrEnded(name, SAME_STEP_MS), Basis.OBSERVED, why);
            case STOPPED_WITH_TASK -> calls.stop(scene.track(name, null), why);
            case START_DELAYED -> delayed(scene.track(name, null), why);
            case START_SLOT_RELEASED -> slotReleased(scene.trackOrEnded(name, SLOT_HELD_MS), why);
            case START_CANCELLED ->
                ledger.note(scene.trackOrEnded(name, SAME_STEP_MS), EventType.REFUSED, Basis.OBSERVED, why);
            case FOREGROUND_WITHOUT_SENSORS -> askedForForeground(scene.track(name, null), why);
            case SHORT_SERVICE_TIMED_OUT, SHORT_SERVICE_ANR, TIME_LIMIT_REACHED, TIME_LIMIT_CRASH ->
                overran(scene.trackOrEnded(name, SAME_STEP_MS), why);
        }
    }

    /** The line comes before the checks that can still refuse the call. */
    private void askedForForeground(Track track, String why) {
        if (scene.foresight.refusals.near(track.component, scene.now(), 0, Calls.SAME_CALL_MS) == null) {
            calls.startForeground(track, Certainty.SEEN);
        } else {
            deadlines.met(track, ledger.observe(track, EventType.SEEN, why).point);
        }
    }

    private void delayed(Track track, String why) {
        track.started.set(ledger.observe(track, EventType.DELAYED, why).point, true, Certainty.INFERRED);
    }

    /** A record that was started twice holds two slots, and one of them can outlive it. */
    private void slotReleased(Track track, String why) {
        Point point = ledger.note(track, EventType.SEEN, Basis.OBSERVED, why).point;
        if (!track.hasEnded()) {
            track.started.set(point, true, Certainty.INFERRED);
            if (!track.endWouldBeLogged()) {
                track.alive.set(point, true, Certainty.INFERRED);
            }
        }
    }

    private void overran(Track track, String why) {
        Entry earlier = track.recent(EventType.TIMEOUT, scene.now(), SAME_STEP_MS);
        if (earlier != null && earlier.why.equals(why)) {
            ledger.confirm(earlier, why);
        } else {
            ledger.observe(track, EventType.TIMEOUT, why);
            scene.assumeRunning(track);
        }
    }
}
