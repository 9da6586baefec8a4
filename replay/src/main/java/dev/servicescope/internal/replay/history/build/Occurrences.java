package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Evidence of one kind by key, to ask whether any falls near a moment. It must be added in time order. */
final class Occurrences<K, E extends Evidence> {
    /** Where a log has no times, this many lines count as near. */
    private static final long NEAR_LINES = 50;

    private final Map<K, List<E>> byKey = new HashMap<>();

    void add(K key, E evidence) {
        byKey.computeIfAbsent(key, absent -> new ArrayList<>(2)).add(evidence);
    }

    boolean isEmpty() {
        return byKey.isEmpty();
    }

    /** The first from {@code beforeMs} before the moment to {@code afterMs} after it. */
    @Nullable
    E near(@Nullable K key, Moment moment, long beforeMs, long afterMs) {
        return near(key, moment, beforeMs, afterMs, item -> true);
    }

    @Nullable
    E near(@Nullable K key, Moment moment, long beforeMs, long afterMs, Predicate<E> wanted) {
        List<E> all = byKey.getOrDefault(key, List.of());
        long from = moment.micros() - (moment.timed() ? beforeMs * 1_000 : 0);
        long to = moment.micros() + (moment.timed() ? afterMs * 1_000 : NEAR_LINES);
        int first = BinarySearch.countThrough(all, item -> item.time().micros(), from - 1);
        for (int index = first; index < all.size() && all.get(index).time().micros() <= to; index++) {
            if (wanted.test(all.get(index))) {
                return all.get(index);
            }
        }
        return null;
    }
}
