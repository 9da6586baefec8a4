package dev.servicescope.internal.replay.diagnosis.inquiry;

import dev.servicescope.internal.parser.capture.Moment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Items under keys, to be looked up by time. */
public final class TimeIndex<T> {
    /** Bounds the work of one look-up, however dense the capture. */
    private static final int MOST = 2_000;

    private final Map<Object, NavigableMap<Long, List<T>>> byKey = new HashMap<>();

    public void add(Object key, Moment time, T item) {
        byKey.computeIfAbsent(key, absent -> new TreeMap<>())
                .computeIfAbsent(time.micros(), absent -> new ArrayList<>(1))
                .add(item);
    }

    /** In time order; the latest ones where there are too many. */
    public List<T> between(Object key, Moment from, Moment to) {
        if (from.compareTo(to) > 0) {
            return List.of();
        }
        List<T> items = first(
                MOST, under(key).subMap(from.micros(), true, to.micros(), true).descendingMap());
        Collections.reverse(items);
        return items;
    }

    /** Up to {@code count} items at or before a moment, latest first, then as many after it. */
    public List<T> around(Object key, Moment time, int count) {
        List<T> items = first(count, under(key).headMap(time.micros(), true).descendingMap());
        items.addAll(first(count, under(key).tailMap(time.micros(), false)));
        return items;
    }

    private NavigableMap<Long, List<T>> under(Object key) {
        return byKey.getOrDefault(key, Collections.emptyNavigableMap());
    }

    private List<T> first(int count, Map<Long, List<T>> moments) {
        List<T> items = new ArrayList<>();
        for (List<T> together : moments.values()) {
            for (int i = together.size() - 1; i >= 0; i--) {
                if (items.size() == count) {
                    return items;
                }
                items.add(together.get(i));
            }
        }
        return items;
    }
}
