package dev.servicescope.internal.web.search;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.web.search.corpus.Entry;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.lucene.util.InPlaceMergeSorter;

/** The log lines of a corpus merged by time, as {@code logcat -b all} would print them. */
public final class TimeOrder {
    private final long[] micros;
    private final int[] entries;

    private TimeOrder(long[] micros, int[] entries) {
        this.micros = micros;
        this.entries = entries;
    }

    public static TimeOrder of(int size, IntToLongFunction microsOfEntry) {
        long[] micros =
                IntStream.range(0, size).parallel().mapToLong(microsOfEntry).toArray();
        int[] entries = IntStream.range(0, size)
                .filter(entry -> micros[entry] != Entry.NO_TIME)
                .toArray();
        // Stable, which keeps a stack's lines together, and quick on logs, which are nearly in order.
        new InPlaceMergeSorter() {
            @Override
            protected int compare(int i, int j) {
                return Long.compare(micros[entries[i]], micros[entries[j]]);
            }

            @Override
            protected void swap(int i, int j) {
                int first = entries[i];
                entries[i] = entries[j];
                entries[j] = first;
            }
        }.sort(0, entries.length);
        return new TimeOrder(micros, entries);
    }

    /** The same order, with only the entries that pass a test. */
    public TimeOrder only(IntPredicate kept) {
        return new TimeOrder(micros, Arrays.stream(entries).filter(kept).toArray());
    }

    public int size() {
        return entries.length;
    }

    public int entryAt(int position) {
        return entries[position];
    }

    /** Negative for an entry that is no part of a log. */
    public int positionOf(int entry) {
        return micros[entry] == Entry.NO_TIME ? -1 : countUpTo(micros[entry], entry) - 1;
    }

    /** The last line at or before a moment; the first line for a moment before all. */
    public int positionAt(long time) {
        return Math.max(0, countUpTo(time, Integer.MAX_VALUE) - 1);
    }

    private int countUpTo(long time, int entry) {
        return BinarySearch.countWhile(entries.length, index -> {
            long found = micros[entries[index]];
            return found < time || (found == time && entries[index] <= entry);
        });
    }
}
