package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.engine.BindFlag;
import dev.servicescope.internal.replay.engine.ConnectionRecord;
import dev.servicescope.internal.replay.engine.Intent;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import org.jspecify.annotations.Nullable;

/** Makes in the engine the calls that a log or a trace shows an app making. */
final class Calls {
    record Start(boolean foreground, @Nullable String caller, Basis basis, String why) {}

    /** A trace and a log show one call within this time. */
    static final long SAME_CALL_MS = 50;

    private static final long LAUNCH_FOLLOWS_MS = 1_500;

    private final Scene scene;
    private final Ledger ledger;
    private final Model model;
    private final Deaths deaths;
    private final ForegroundDeadlines deadlines;

    Calls(Scene scene, Deaths deaths, ForegroundDeadlines deadlines) {
        this.scene = scene;
        this.ledger = scene.ledger;
        this.model = scene.model;
        this.deaths = deaths;
        this.deadlines = deadlines;
    }

    void start(ServiceName name, Start start) {
        Track track = reach(name);
        Entry earlier = track.recent(EventType.STARTED, scene.now(), SAME_CALL_MS);
        if (earlier != null
                && !earlier.evidence.get(0).source().equals(ledger.quote().source())) {
            earlier.cite(ledger.quote());
            return;
        }
        Entry entry = ledger.note(track, EventType.STARTED, start.basis(), start.why());
        ledger.sight(track, entry.point);
        // The call is seen, and a later check can still drop it without a line.
        track.started.set(entry.point, true, Certainty.INFERRED);
        track.starts.forget(entry.point);
        if (start.foreground()) {
            track.caller = start.caller();
        } else {
            deadlines.cancelled(track, entry.point);
        }
        model.engine.startService(model.someone, Intent.of(readied(track).component()), 0, start.foreground());
    }

    /** The flags are not traced. AUTO_CREATE is the usual one, and the only one that makes a bind matter here. */
    ConnectionRecord bind(Track track, ProcessRecord client) {
        ServiceRecord service = readied(track);
        ConnectionRecord connection =
                model.corrections.connect(client, service, model.newKey(), BindFlag.AUTO_CREATE.bit());
        model.corrections.bringUp(service);
        return connection;
    }

    /** The track that a call leads to. A process started for it next means that the last one is gone. */
    Track reach(ServiceName name) {
        ProcessEvidence.Started launch = launchFor(name.component());
        ProcessRecord old = launch == null ? null : model.process(Model.keyOf(launch.process(), launch.user()));
        if (old != null && old.attached()) {
            deaths.makeWayFor(old.name());
        }
        if (launch == null || name.user() != null) {
            return scene.track(name, launch == null ? null : launch.process());
        }
        if (!scene.directory.siblings(name, null).isEmpty()) {
            // The launch may be for another user's record.
            ledger.doubtSubject();
        }
        return scene.track(name.withUser(launch.user()), launch.process());
    }

    private ServiceRecord readied(Track track) {
        ProcessEvidence.Started launch = launchFor(track.component);
        if (launch != null) {
            return model.recordIn(track, Model.keyOf(launch.process(), launch.user()));
        }
        ServiceRecord service = model.recordOf(track);
        model.assumeRunning(service.info().process());
        return service;
    }

    private ProcessEvidence.@Nullable Started launchFor(@Nullable Component component) {
        ProcessEvidence.Started launch = scene.foresight.launches.near(component, scene.now(), 0, LAUNCH_FOLLOWS_MS);
        return launch == null || scene.hosts.running(launch.pid()) != null ? null : launch;
    }

    void stop(Track track, String why) {
        Entry earlier = track.recent(EventType.STOPPED, scene.now(), ProcessSteps.SAME_STEP_MS);
        if (earlier != null && Boolean.FALSE.equals(track.started.latest())) {
            ledger.confirm(earlier, why);
            return;
        }
        Point point = ledger.observe(track, EventType.STOPPED, why).point;
        track.started.set(point, false, Certainty.SEEN);
        if (track.isAlive() && !track.endWouldBeLogged()) {
            // Only a binding keeps it now, and no line shows whether it has one.
            track.alive.set(point, true, Certainty.INFERRED);
        }
        model.engine.stopSelf(model.recordOf(track), -1);
    }

    void startForeground(Track track, Certainty certainty) {
        String why = "It calls startForeground.";
        Series.Change<Boolean> known = track.foreground.at(ledger.point());
        Entry earlier = track.recent(EventType.FOREGROUND, scene.now(), SAME_CALL_MS);
        boolean already = known != null && Boolean.TRUE.equals(known.value());
        Point point;
        if (already && earlier != null) {
            ledger.confirm(earlier, why);
            point = ledger.point();
        } else if (known != null
                && already
                && certainty != Certainty.WATCHED
                && known.certainty() == Certainty.WATCHED) {
            // A repeated call, which changes nothing.
            return;
        } else {
            point = ledger.observe(track, EventType.FOREGROUND, why).point;
        }
        if (certainty == Certainty.WATCHED || !track.endWouldBeLogged() || !already) {
            track.foreground.set(point, true, certainty);
        }
        ledger.sight(track, point);
        scene.assumeRunning(track);
        deadlines.met(track, point);
        model.corrections.setForeground(model.recordOf(track), true);
    }

    void stopForeground(Track track, Certainty certainty) {
        String why = "It leaves the foreground.";
        Entry earlier = track.recent(EventType.BACKGROUND, scene.now(), SAME_CALL_MS);
        if (earlier != null && !Boolean.TRUE.equals(track.foreground.latest())) {
            ledger.confirm(earlier, why);
            return;
        }
        Entry entry = ledger.note(track, EventType.BACKGROUND, Basis.OBSERVED, why);
        if (!track.hasEnded()) {
            track.foreground.set(entry.point, false, certainty);
            ledger.sight(track, entry.point);
            model.engine.stopForeground(model.recordOf(track));
        }
    }
}
