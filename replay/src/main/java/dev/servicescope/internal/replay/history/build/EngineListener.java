package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.replay.engine.ConnectionRecord;
import dev.servicescope.internal.replay.engine.Event;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.TrackedConnection;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.IdentityHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes what the engine does into the tracked services, as inferred events. What a line states, its handler writes. */
final class EngineListener {
    /** A device that is short of memory, or asleep, restarts a service late. */
    private static final long LATE_LAUNCH_MS = 60_000;

    private final ReplayContext context;
    private final EventRecorder recorder;
    private final ForegroundDeadlines deadlines;
    private final IdentityHashMap<ConnectionRecord, TrackedConnection> bindings = new IdentityHashMap<>();

    /** The process whose death the engine is working through. */
    private @Nullable ProcessRecord dying;

    EngineListener(ReplayContext context, ForegroundDeadlines deadlines) {
        this.context = context;
        this.recorder = context.recorder;
        this.deadlines = deadlines;
    }

    /** The binding ends when the engine drops that connection. */
    void follow(ConnectionRecord connection, TrackedConnection binding) {
        binding.modelled = connection;
        bindings.put(connection, binding);
    }

    void accept(Event event) {
        if (event instanceof Event.ProcessChanged changed) {
            dying = changed.change() == Event.ProcessChange.DIED ? changed.process() : null;
        } else if (event instanceof Event.Changed changed) {
            with(changed.service(), track -> changed(track, changed));
        } else if (event instanceof Event.Armed armed && armed.deadline() == Event.Deadline.START_FOREGROUND) {
            with(armed.service(), deadlines::armed);
        } else if (event instanceof Event.Unbound unbound) {
            with(unbound.connection().service(), track -> unbound(track, unbound.connection()));
        }
    }

    private void with(ServiceRecord service, Consumer<TrackedService> action) {
        TrackedService track = context.driver.trackOf(service);
        if (track != null) {
            action.accept(track);
        }
    }

    private void changed(TrackedService track, Event.Changed changed) {
        switch (changed.change()) {
            case LAUNCHED -> launched(track, changed.service());
            case STOPPED -> stopped(track);
            case DESTROYED -> destroyed(track, changed.service());
            default -> {}
        }
    }

    private void launched(TrackedService track, ServiceRecord service) {
        TrackedProcess host = context.driver.hostOf(service.process());
        Integer pid = context.pidOf(track, service.process());
        String where = host == null || pid == null ? "its process" : host.label();
        Point point;
        if (host != null && recorder.now().equals(host.attached)) {
            track.coldLaunch =
                    recorder.infer(track, EventType.LAUNCHED, "It is sent to " + where + ", which has just attached.");
            point = track.coldLaunch.point;
        } else if (track.restartAt.latest() != null) {
            point = recorder.infer(
                            track, EventType.LAUNCHED, "Its restart sends it to " + where + ", which is running.")
                    .point;
        } else {
            // A call reached a running process, which may long have had the service in it.
            point = track.last().point;
        }
        track.pid.set(point, pid, Certainty.INFERRED);
        if (host != null && host.mayBeStartingAt(recorder.now())) {
            track.awaited.set(point, host, Certainty.INFERRED);
        }
        track.restartAt.forget(point);
    }

    private void stopped(TrackedService track) {
        if (Boolean.TRUE.equals(track.started.latest())) {
            TrackedEvent entry =
                    recorder.infer(track, EventType.STOPPED, "It is not sticky, so it stops when its process dies.");
            track.started.set(entry.point, false, Certainty.INFERRED);
        }
    }

    private void destroyed(TrackedService track, ServiceRecord service) {
        boolean bindsKnown = track.hold == null;
        context.driver.forget(track);
        if (context.lookahead.listedAfter(track, recorder.now())) {
            track.restartAt.forget(recorder.point());
            if (bindsKnown) {
                recorder.diverge(track, "the record to end, since nothing needs it", "the record in a later dump");
            }
        } else if (service.process() == null && track.restartAt.latest() != null) {
            missedRestart(track);
        } else {
            recorder.end(track, Basis.INFERRED, "It is neither started nor bound with AUTO_CREATE, so it ends.");
        }
    }

    private void missedRestart(TrackedService track) {
        if (track.process == null || stillWaits(track)) {
            // It may have gone to any of its app's processes, or its restart was put off.
            track.restartAt.forget(recorder.point());
        } else if (context.lookahead.launches.near(track.component, recorder.now(), 0, LATE_LAUNCH_MS) == null) {
            recorder.end(
                    track,
                    Basis.INFERRED,
                    "No process was started for its restart, so it had been stopped or dropped.");
        }
    }

    /** Only a restart that is waiting can be moved, and a new one would be logged first. */
    private boolean stillWaits(TrackedService track) {
        ServiceEvidence.RestartScheduled next =
                context.lookahead.nextRestart(track, recorder.now(), Lookahead.ANY_TIME_MS);
        return next != null && next.rescheduled();
    }

    private void unbound(TrackedService track, ConnectionRecord connection) {
        TrackedConnection binding = bindings.remove(connection);
        if (binding != null && binding.to == null) {
            TrackedProcess client = connection.client() == dying ? context.driver.hostOf(dying) : null;
            String why = client == null ? "Its client is gone." : "Its client " + client.label() + " died.";
            binding.to = recorder.infer(track, EventType.UNBOUND, why).point;
        }
    }
}
