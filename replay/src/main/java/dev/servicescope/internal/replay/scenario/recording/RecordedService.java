package dev.servicescope.internal.replay.scenario.recording;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.engine.BindFlag;
import dev.servicescope.internal.replay.engine.ConnectionRecord;
import dev.servicescope.internal.replay.engine.Event;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.engine.StartItem;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.ServiceState;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.Series;
import dev.servicescope.internal.replay.history.store.TrackedConnection;
import dev.servicescope.internal.replay.history.store.TrackedDeadline;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedService;
import dev.servicescope.internal.replay.scenario.SimulationStep;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One ServiceRecord of a simulation, as the history keeps it. */
final class RecordedService {
    private final ServiceRecord record;
    private final TrackedService track;
    private final Map<ConnectionRecord, TrackedConnection> bindings = new HashMap<>();
    private @Nullable TrackedEvent callback;

    RecordedService(ServiceRecord record) {
        this.record = record;
        track = new TrackedService(new ServiceName(
                record.component(),
                null,
                Long.toHexString(record.id()),
                record.uid().user()));
        track.process = record.info().process();
    }

    ServiceRecord record() {
        return record;
    }

    TrackedService track() {
        return track;
    }

    boolean runsIn(int pid) {
        return Objects.equals(track.pid.latest(), pid);
    }

    void changed(Event.Change change, Point point) {
        if (change == Event.Change.FOREGROUND_OWED) {
            end(Event.Deadline.START_FOREGROUND, Deadline.Outcome.STOPPED_EARLY, point);
        }
    }

    void step(SimulationStep step, Point point, Quote quote) {
        EventType type = typeOf(step.type());
        if (type == null) {
            return;
        }
        TrackedEvent event =
                track.add(point, type, Basis.OBSERVED, step.detail().isEmpty() ? step.type() : step.detail(), quote);
        if (step.callback()) {
            endCallback(point);
            callback = event;
            set(track.executing, point, step.type());
        }
    }

    void loseProcess(Point point, Quote quote) {
        track.add(point, EventType.PROCESS_DIED, Basis.OBSERVED, "Its process died.", quote);
        set(track.pid, point, null);
        endCallback(point);
        track.timers.stream()
                .filter(timer -> timer.ended == null)
                .forEach(timer -> timer.end(point, Deadline.Outcome.BROUGHT_DOWN));
    }

    void bind(ConnectionRecord connection, int apiLevel, Point point) {
        TrackedConnection binding = new TrackedConnection(point);
        List<String> flags = BindFlag.names(connection.flags(), apiLevel);
        set(
                binding.known,
                point,
                new ServiceState.Connection(
                        connection.name(),
                        connection.client().name(),
                        flags,
                        point.time(),
                        null,
                        Basis.OBSERVED,
                        List.of()));
        bindings.put(connection, binding);
        track.bindings.add(binding);
    }

    void unbind(ConnectionRecord connection, Point point) {
        TrackedConnection binding = bindings.remove(connection);
        if (binding != null) {
            binding.to = point;
        }
    }

    void arm(Event.Deadline deadline, long limitMs, Point point) {
        Deadline.Type type = typeOf(deadline);
        if (type != null) {
            track.timers.stream().filter(timer -> timer.type == type).forEach(timer -> timer.abandon(point));
            TrackedDeadline timer = new TrackedDeadline(type, "The engine armed it.");
            timer.armed = point;
            timer.limitMs = limitMs;
            track.timers.add(timer);
        }
    }

    void end(Event.Deadline deadline, Deadline.Outcome outcome, Point point) {
        TrackedDeadline timer = track.lastTimer(each -> each.type == typeOf(deadline) && each.ended == null);
        if (timer != null) {
            timer.end(point, outcome);
        }
        if (deadline == Event.Deadline.EXECUTION && outcome == Deadline.Outcome.MET) {
            endCallback(point);
        }
    }

    void read(@Nullable Integer pid, Point point) {
        boolean alive = !record.destroyed();
        set(track.alive, point, alive);
        set(track.identified, point, true);
        set(track.pid, point, alive ? pid : null);
        set(track.started, point, alive && record.started());
        set(track.foreground, point, alive && record.foreground());
        set(track.starts, point, new TrackedService.Starts(ids(record.pendingStarts()), ids(record.deliveredStarts())));
        set(track.restartAt, point, record.restarting() ? StepLog.at(record.nextRestartMs()) : null);
        if (!alive) {
            List.copyOf(bindings.keySet()).forEach(connection -> unbind(connection, point));
        }
    }

    private void endCallback(Point point) {
        if (callback != null) {
            callback.durationMicros =
                    point.time().micros() - callback.point.time().micros();
            callback = null;
            set(track.executing, point, null);
        }
    }

    private static <T> void set(Series<T> series, Point point, @Nullable T value) {
        if (!Objects.equals(series.latest(), value)) {
            series.set(point, value, Certainty.WATCHED);
        }
    }

    private static List<Integer> ids(List<StartItem> starts) {
        return starts.stream().map(StartItem::id).toList();
    }

    /** Null for a step that only the log shows, such as a client's callback. */
    private static @Nullable EventType typeOf(String step) {
        String id = step.equals("onRebind") ? "onBind" : step;
        return Arrays.stream(EventType.values())
                .filter(type -> type.id().equals(id))
                .findFirst()
                .orElse(null);
    }

    private static Deadline.@Nullable Type typeOf(Event.Deadline deadline) {
        return switch (deadline) {
            case EXECUTION -> Deadline.Type.EXECUTION;
            case START_FOREGROUND -> Deadline.Type.START_FOREGROUND;
            default -> null;
        };
    }
}
