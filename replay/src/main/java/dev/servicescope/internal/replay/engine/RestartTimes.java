package dev.servicescope.internal.replay.engine;

import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The times of the scheduled restarts. Finds the first one that keeps its distance, without walking them all. */
final class RestartTimes {
    private final NavigableMap<Long, Integer> counts = new TreeMap<>();
    /** The times with room for a restart right after them. */
    private final NavigableSet<Long> lastOfRun = new TreeSet<>();

    private long spacing;

    void add(long time) {
        counts.merge(time, 1, Integer::sum);
        review(time);
        review(counts.lowerKey(time));
    }

    void remove(long time) {
        counts.computeIfPresent(time, (key, count) -> count == 1 ? null : count - 1);
        review(time);
        review(counts.lowerKey(time));
    }

    long firstFree(long wanted, long newSpacing) {
        if (newSpacing != spacing) {
            spacing = newSpacing;
            counts.keySet().forEach(this::review);
        }
        Long near = counts.higherKey(wanted - spacing);
        if (near == null || near > wanted + spacing) {
            return wanted;
        }
        return Objects.requireNonNull(lastOfRun.ceiling(near)) + spacing;
    }

    private void review(@Nullable Long time) {
        if (time == null) {
            return;
        }
        Long next = counts.higherKey(time);
        if (counts.containsKey(time) && (next == null || next > time + 2 * spacing)) {
            lastOfRun.add(time);
        } else {
            lastOfRun.remove(time);
        }
    }
}
