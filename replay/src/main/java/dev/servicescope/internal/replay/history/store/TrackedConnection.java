package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.replay.engine.ConnectionRecord;
import dev.servicescope.internal.replay.history.ServiceState;
import org.jspecify.annotations.Nullable;

/** One ConnectionRecord, from its first sign to its end. */
public final class TrackedConnection {
    final Point from;

    /** What was known of it over time. */
    public final Series<ServiceState.Connection> known = new Series<>();

    @Nullable
    public Point to;

    @Nullable
    public ConnectionRecord modelled;

    public TrackedConnection(Point from) {
        this.from = from;
    }

    ServiceState.@Nullable Connection at(Point point) {
        Series.Change<ServiceState.Connection> change = known.at(point);
        if (change == null || change.value() == null || (to != null && to.compareTo(point) <= 0)) {
            return null;
        }
        ServiceState.Connection seen = change.value();
        return new ServiceState.Connection(
                seen.record(),
                seen.client(),
                seen.flags(),
                seen.boundAt(),
                seen.bounds(),
                change.basisAt(point),
                seen.evidence());
    }
}
