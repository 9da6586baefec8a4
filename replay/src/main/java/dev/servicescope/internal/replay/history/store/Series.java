package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.replay.history.Basis;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One fact over time, as the points where it changed. A null value stands for unknown. */
public final class Series<T> {
    public record Change<T>(Point from, @Nullable T value, Certainty certainty) {
        Basis basisAt(Point point) {
            boolean stale = point.time().micros() - from.time().micros()
                    >= (point.time().timed() ? 1_000 : 1);
            return certainty == Certainty.SEEN && stale ? Basis.INFERRED : certainty.basis();
        }
    }

    private final List<Change<T>> changes = new ArrayList<>(2);

    /** A dump dates the past, so a change may come before those already known. */
    public void set(Point from, @Nullable T value, Certainty certainty) {
        changes.add(countThrough(from), new Change<>(from, value, certainty));
    }

    /** The fact is unknown from here on. */
    public void forget(Point from) {
        if (valueAt(from) != null) {
            set(from, null, Certainty.INFERRED);
        }
    }

    @Nullable
    public Change<T> at(Point point) {
        int count = countThrough(point);
        return count == 0 ? null : changes.get(count - 1);
    }

    @Nullable
    T valueAt(Point point) {
        Change<T> change = at(point);
        return change == null ? null : change.value();
    }

    @Nullable
    public T latest() {
        return changes.isEmpty() ? null : changes.get(changes.size() - 1).value();
    }

    public List<Change<T>> changes() {
        return changes;
    }

    private int countThrough(Point point) {
        return BinarySearch.countThrough(changes, Change::from, point);
    }
}
