package dev.servicescope.internal.parser.capture;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Binary search in anything that is kept in order. */
public final class BinarySearch {
    private BinarySearch() {}

    /** How many items are at or before {@code limit}. */
    public static <T, K extends Comparable<K>> int countThrough(List<T> items, Function<T, K> key, K limit) {
        return countWhile(items.size(), index -> key.apply(items.get(index)).compareTo(limit) <= 0);
    }

    /** How many indexes pass a test that holds up to some index and never after it. */
    public static int countWhile(int size, IntPredicate holds) {
        // The replay asks about the present, which is after everything.
        if (size == 0 || holds.test(size - 1)) {
            return size;
        }
        int low = 0;
        int high = size - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (holds.test(middle)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
