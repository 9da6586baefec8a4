package dev.servicescope.internal.replay.diagnosis.context;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Moment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Items under keys, to be looked up by time. */
public final class TimeIndex<T> {
    /** Bounds the work of one look-up, however dense the capture. */
    private static final int MOST = 2_000;

    private record Timed<T>(Moment time, T item) {}

    private final Map<Object, List<Timed<T>>> byKey = new HashMap<>();

    public void add(Object key, Moment time, T item) {
        List<Timed<T>> all = byKey.computeIfAbsent(key, absent -> new ArrayList<>(2));
        all.add(countThrough(all, time), new Timed<>(time, item));
    }

    /** In time order; the latest ones where there are too many. */
    public List<T> between(Object key, Moment from, Moment to) {
        List<Timed<T>> all = byKey.getOrDefault(key, List.of());
        int end = countThrough(all, to);
        return items(all, Math.max(countThrough(all, from.plusMicros(-1)), end - MOST), end);
    }

    /** Up to {@code count} items at or before a moment, latest first, then as many after it. */
    public List<T> around(Object key, Moment time, int count) {
        List<Timed<T>> all = byKey.getOrDefault(key, List.of());
        int middle = countThrough(all, time);
        List<T> items = items(all, Math.max(0, middle - count), middle);
        Collections.reverse(items);
        items.addAll(items(all, middle, Math.min(all.size(), middle + count)));
        return items;
    }

    private int countThrough(List<Timed<T>> all, Moment time) {
        return BinarySearch.countThrough(all, Timed::time, time);
    }

    private List<T> items(List<Timed<T>> all, int start, int end) {
        List<T> items = new ArrayList<>();
        for (int index = start; index < end; index++) {
            items.add(all.get(index).item());
        }
        return items;
    }
}
