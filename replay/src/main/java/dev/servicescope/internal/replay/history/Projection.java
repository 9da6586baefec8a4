package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.replay.engine.ConnectionRecord;
import dev.servicescope.internal.replay.engine.Event;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import java.util.IdentityHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes what the engine does into the tracks, as inferred events. What a line states, its handler writes. */
final class Projection {
    /** A device that is short of memory, or asleep, restarts a service late. */
    private static final long LATE_LAUNCH_MS = 60_000;

    private final Scene scene;
    private final Ledger ledger;
    private final ForegroundDeadlines deadlines;
    private final IdentityHashMap<ConnectionRecord, Binding> bindings = new IdentityHashMap<>();

    /** The process whose death the engine is working through. */
    private @Nullable ProcessRecord dying;

    Projection(Scene scene, ForegroundDeadlines deadlines) {
        this.scene = scene;
        this.ledger = scene.ledger;
        this.deadlines = deadlines;
    }

    /** The binding ends when the engine drops that connection. */
    void follow(ConnectionRecord connection, Binding binding) {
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

    private void with(ServiceRecord service, Consumer<Track> action) {
        Track track = scene.model.trackOf(service);
        if (track != null) {
            action.accept(track);
        }
    }

    private void changed(Track track, Event.Changed changed) {
        switch (changed.change()) {
            case LAUNCHED -> launched(track, changed.service());
            case STOPPED -> stopped(track);
            case DESTROYED -> destroyed(track, changed.service());
            default -> {}
        }
    }

    private void launched(Track track, ServiceRecord service) {
        Host host = scene.model.hostOf(service.process());
        Integer pid = scene.pidOf(track, service.process());
        String where = host == null || pid == null ? "its process" : host.label();
        Point point;
        if (host != null && ledger.now().equals(host.attached)) {
            track.coldLaunch =
                    ledger.infer(track, EventType.LAUNCHED, "It is sent to " + where + ", which has just attached.");
            point = track.coldLaunch.point;
        } else if (track.restartAt.latest() != null) {
            point = ledger.infer(track, EventType.LAUNCHED, "Its restart sends it to " + where + ", which is running.")
                    .point;
        } else {
            // A call reached a running process, which may long have had the service in it.
            point = track.last().point;
        }
        track.pid.set(point, pid, Certainty.INFERRED);
        track.restartAt.forget(point);
    }

    private void stopped(Track track) {
        if (Boolean.TRUE.equals(track.started.latest())) {
            Entry entry = ledger.infer(track, EventType.STOPPED, "It is not sticky, so its process's death stops it.");
            track.started.set(entry.point, false, Certainty.INFERRED);
        }
    }

    private void destroyed(Track track, ServiceRecord service) {
        boolean bindsKnown = track.hold == null;
        scene.model.forget(track);
        if (scene.foresight.listedAfter(track, ledger.now())) {
            track.restartAt.forget(ledger.point());
            if (bindsKnown) {
                ledger.diverge(track, "the record to end, since nothing needs it", "it in a later dump");
            }
        } else if (service.process() == null && track.restartAt.latest() != null) {
            missedRestart(track);
        } else {
            ledger.end(track, Basis.INFERRED, "It is neither started nor bound with AUTO_CREATE, so it ends.");
        }
    }

    private void missedRestart(Track track) {
        if (track.process == null) {
            // It may have gone to any of its app's processes.
            track.restartAt.forget(ledger.point());
        } else if (scene.foresight.launches.near(track.component, ledger.now(), 0, LATE_LAUNCH_MS) == null) {
            ledger.end(
                    track,
                    Basis.INFERRED,
                    "No process was started for its restart, so it had been stopped or dropped.");
        }
    }

    private void unbound(Track track, ConnectionRecord connection) {
        Binding binding = bindings.remove(connection);
        if (binding != null && binding.to == null) {
            Host client = connection.client() == dying ? scene.model.hostOf(dying) : null;
            String why = client == null ? "Its client is gone." : "Its client " + client.label() + " died.";
            binding.to = ledger.infer(track, EventType.UNBOUND, why).point;
        }
    }
}
