package dev.servicescope.internal.replay.history;

import java.util.List;
import java.util.function.Function;

/** Binary search in lists that are kept in order of happening. */
public final class Ordered {
    private Ordered() {}

    /** How many items are at or before {@code limit}. */
    public static <T, K extends Comparable<K>> int countThrough(List<T> items, Function<T, K> key, K limit) {
        int low = 0;
        int high = items.size();
        // The replay asks about the present, which is after everything.
        if (high == 0 || key.apply(items.get(high - 1)).compareTo(limit) <= 0) {
            return high;
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (key.apply(items.get(middle)).compareTo(limit) <= 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
