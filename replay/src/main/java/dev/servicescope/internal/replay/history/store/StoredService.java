package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.replay.history.ServiceState;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One finished tracked service, with the query for its state. */
record StoredService(TrackedService track, ServiceLife life, List<Deadline> deadlines) {
    /** Null when the record was not alive then. */
    @Nullable
    ServiceState stateAt(Point point, Moment now) {
        Series.Change<Boolean> alive = track.alive.at(point);
        if (alive == null || !Boolean.TRUE.equals(alive.value())) {
            return null;
        }
        Basis basis = alive.basisAt(point);
        Set<ServiceState.Fact> inferred = EnumSet.noneOf(ServiceState.Fact.class);
        if (read(track.identified, point, ServiceState.Fact.IDENTITY, inferred) == null) {
            inferred.add(ServiceState.Fact.IDENTITY);
        }
        TrackedService.Starts starts = read(track.starts, point, ServiceState.Fact.STARTS, inferred);
        Integer pid = mayAwaitApplication(point) ? null : read(track.pid, point, ServiceState.Fact.PID, inferred);
        if (pid != null && basis == Basis.INFERRED) {
            inferred.add(ServiceState.Fact.PID);
        }
        return new ServiceState(
                track.idGuessed && track.identified.at(point) == null ? life.withoutRecord() : life,
                pid,
                read(track.started, point, ServiceState.Fact.STARTED, inferred),
                read(track.foreground, point, ServiceState.Fact.FOREGROUND, inferred),
                basis,
                starts == null ? null : starts.pending(),
                starts == null ? null : starts.delivered(),
                read(track.executing, point, ServiceState.Fact.EXECUTING, inferred),
                read(track.restartAt, point, ServiceState.Fact.RESTART_AT, inferred),
                connections(point),
                timers(point, now),
                lastEvidence(point),
                inferred);
    }

    private boolean mayAwaitApplication(Point point) {
        TrackedProcess host = track.awaited.valueAt(point);
        return host != null && host.mayBeStartingAt(point.time()) && Objects.equals(track.pid.valueAt(point), host.pid);
    }

    private static <T> @Nullable T read(
            Series<T> series, Point point, ServiceState.Fact fact, Set<ServiceState.Fact> inferred) {
        Series.Change<T> change = series.at(point);
        if (change == null || change.value() == null) {
            return null;
        }
        if (change.basisAt(point) == Basis.INFERRED) {
            inferred.add(fact);
        }
        return change.value();
    }

    private List<ServiceState.Connection> connections(Point point) {
        List<ServiceState.Connection> open = new ArrayList<>(0);
        for (TrackedConnection binding : track.bindings) {
            ServiceState.Connection connection = binding.at(point);
            if (connection != null) {
                open.add(connection);
            }
        }
        return open;
    }

    private List<ServiceState.Timer> timers(Point point, Moment now) {
        List<ServiceState.Timer> running = new ArrayList<>(0);
        for (int index = 0; index < deadlines.size(); index++) {
            TrackedDeadline run = track.timers.get(index);
            if (run.armed != null && run.runsAt(point)) {
                Long used = now.millisSince(run.armed.time());
                Long left = used == null || run.limitMs == null ? null : (Long) (run.limitMs - used);
                running.add(new ServiceState.Timer(deadlines.get(index), left));
            }
        }
        return running;
    }

    private List<Quote> lastEvidence(Point point) {
        int count = BinarySearch.countThrough(track.entries, entry -> entry.point, point);
        return count == 0 ? List.of() : life.events().get(count - 1).evidence();
    }
}
