package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.engine.BindFlag;
import dev.servicescope.internal.replay.engine.ConnectionRecord;
import dev.servicescope.internal.replay.engine.Intent;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.Series;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedService;
import org.jspecify.annotations.Nullable;

/** Makes in the engine the calls that a log or a trace shows an app making. */
final class AppCalls {
    record Start(boolean foreground, @Nullable String caller, Basis basis, String why) {}

    /** A trace and a log show one call within this time. */
    static final long SAME_CALL_MS = 50;

    private static final long LAUNCH_FOLLOWS_MS = 1_500;

    private final ReplayContext context;
    private final EventRecorder recorder;
    private final EngineDriver driver;
    private final DeathHandler deaths;
    private final ForegroundDeadlines deadlines;

    AppCalls(ReplayContext context, DeathHandler deaths, ForegroundDeadlines deadlines) {
        this.context = context;
        this.recorder = context.recorder;
        this.driver = context.driver;
        this.deaths = deaths;
        this.deadlines = deadlines;
    }

    void start(ServiceName name, Start start) {
        TrackedService track = reach(name);
        TrackedEvent earlier = track.recent(EventType.STARTED, context.now(), SAME_CALL_MS);
        if (earlier != null
                && !earlier.evidence.get(0).source().equals(recorder.quote().source())) {
            earlier.cite(recorder.quote());
            return;
        }
        TrackedEvent entry = recorder.note(track, EventType.STARTED, start.basis(), start.why());
        recorder.sight(track, entry.point);
        // The call is seen, and a later check can still drop it without a line.
        track.started.set(entry.point, true, Certainty.INFERRED);
        track.starts.forget(entry.point);
        if (start.foreground()) {
            track.caller = start.caller();
        } else {
            deadlines.cancelled(track, entry.point);
        }
        driver.engine.startService(driver.someone, Intent.of(readied(track).component()), 0, start.foreground());
    }

    /** The flags are not traced. AUTO_CREATE is the usual one, and the only one that makes a bind matter here. */
    ConnectionRecord bind(TrackedService track, ProcessRecord client) {
        ServiceRecord service = readied(track);
        ConnectionRecord connection =
                driver.corrections.connect(client, service, driver.newKey(), BindFlag.AUTO_CREATE.bit());
        driver.corrections.bringUp(service);
        return connection;
    }

    /** The tracked service that a call leads to. A process started for it next means that the last one is gone. */
    TrackedService reach(ServiceName name) {
        ProcessEvidence.Started launch = launchFor(name.component());
        ProcessRecord old = launch == null ? null : driver.process(EngineDriver.keyOf(launch.process(), launch.user()));
        if (old != null && old.attached()) {
            deaths.makeWayFor(old.name());
        }
        if (launch == null || name.user() != null) {
            return context.track(name, launch == null ? null : launch.process());
        }
        if (!context.directory.siblings(name, null).isEmpty()) {
            // The launch may be for another user's record.
            recorder.doubtSubject();
        }
        return context.track(name.withUser(launch.user()), launch.process());
    }

    private ServiceRecord readied(TrackedService track) {
        ProcessEvidence.Started launch = launchFor(track.component);
        if (launch != null) {
            return driver.recordIn(track, EngineDriver.keyOf(launch.process(), launch.user()));
        }
        ServiceRecord service = driver.recordOf(track);
        driver.assumeRunning(service.info().process());
        return service;
    }

    private ProcessEvidence.@Nullable Started launchFor(@Nullable Component component) {
        ProcessEvidence.Started launch =
                context.lookahead.launches.near(component, context.now(), 0, LAUNCH_FOLLOWS_MS);
        return launch == null || context.hosts.running(launch.pid()) != null ? null : launch;
    }

    void stop(TrackedService track, String why) {
        TrackedEvent earlier = track.recent(EventType.STOPPED, context.now(), ProcessHandler.SAME_STEP_MS);
        if (earlier != null && Boolean.FALSE.equals(track.started.latest())) {
            recorder.confirm(earlier, why);
            return;
        }
        Point point = recorder.observe(track, EventType.STOPPED, why).point;
        track.started.set(point, false, Certainty.SEEN);
        if (track.isAlive() && !track.endWouldBeLogged()) {
            // Only a binding keeps it now, and no line shows whether it has one.
            track.alive.set(point, true, Certainty.INFERRED);
        }
        driver.engine.stopSelf(driver.recordOf(track), -1);
    }

    void startForeground(TrackedService track, Certainty certainty) {
        String why = "It calls startForeground.";
        Series.Change<Boolean> known = track.foreground.at(recorder.point());
        TrackedEvent earlier = track.recent(EventType.FOREGROUND, context.now(), SAME_CALL_MS);
        boolean already = known != null && Boolean.TRUE.equals(known.value());
        Point point;
        if (already && earlier != null) {
            recorder.confirm(earlier, why);
            point = recorder.point();
        } else if (known != null
                && already
                && certainty != Certainty.WATCHED
                && known.certainty() == Certainty.WATCHED) {
            // A repeated call, which changes nothing.
            return;
        } else {
            point = recorder.observe(track, EventType.FOREGROUND, why).point;
        }
        if (certainty == Certainty.WATCHED || !track.endWouldBeLogged() || !already) {
            track.foreground.set(point, true, certainty);
        }
        recorder.sight(track, point);
        context.assumeRunning(track);
        deadlines.met(track, point);
        driver.corrections.setForeground(driver.recordOf(track), true);
    }

    void stopForeground(TrackedService track, Certainty certainty) {
        String why = "It leaves the foreground.";
        TrackedEvent earlier = track.recent(EventType.BACKGROUND, context.now(), SAME_CALL_MS);
        if (earlier != null && !Boolean.TRUE.equals(track.foreground.latest())) {
            recorder.confirm(earlier, why);
            return;
        }
        TrackedEvent entry = recorder.note(track, EventType.BACKGROUND, Basis.OBSERVED, why);
        if (!track.hasEnded()) {
            track.foreground.set(entry.point, false, certainty);
            // stopSelf usually comes next, and is no longer logged.
            track.started.forget(entry.point);
            recorder.sight(track, entry.point);
            driver.engine.stopForeground(driver.recordOf(track));
        }
    }
}
