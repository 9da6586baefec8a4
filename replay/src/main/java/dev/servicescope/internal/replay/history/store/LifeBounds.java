package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides how far each life reaches beyond the lines that show it: within its boot, and never into another life of its slot. */
final class LifeBounds {
    /** @param replacedAt when the next life of its slot begins, which can be in the millisecond in which this one ends */
    record Bounded(
            ProcessLife life,
            TrackedProcess tracked,
            @Nullable Moment replacedAt) {}

    private LifeBounds() {}

    /** In the order given. */
    static List<Bounded> of(List<TrackedProcess> processes, Moment captureEnd) {
        Map<String, List<TrackedProcess>> slots = new HashMap<>();
        processes.forEach(process ->
                slots.computeIfAbsent(process.slot(), key -> new ArrayList<>(1)).add(process));
        IdentityHashMap<TrackedProcess, Bounded> bounded = new IdentityHashMap<>();
        for (List<TrackedProcess> slot : slots.values()) {
            slot.sort(Comparator.comparing(process -> process.firstSign));
            Moment takenUntil = null;
            for (int index = 0; index < slot.size(); index++) {
                TrackedProcess process = slot.get(index);
                TrackedProcess next = successor(slot, index);
                Moment to = end(process, next, captureEnd);
                ProcessLife life = process.toLife(beginning(process, takenUntil), to);
                bounded.put(process, new Bounded(life, process, next == null ? null : next.started));
                takenUntil = Moment.later(takenUntil, to == null ? process.lastSign : to);
            }
        }
        return processes.stream().map(bounded::get).toList();
    }

    /** Two that lines show alive together belong to two users or are isolated, whether or not the lines say so. */
    private static @Nullable TrackedProcess successor(List<TrackedProcess> slot, int index) {
        TrackedProcess process = slot.get(index);
        int next = Math.max(
                index + 1, BinarySearch.countThrough(slot, other -> other.firstSign, process.lastSign.plusMicros(-1)));
        for (; next < slot.size(); next++) {
            TrackedProcess other = slot.get(next);
            if (other.started != null || other.firstSign.compareTo(process.lastSign) > 0) {
                return other;
            }
        }
        return null;
    }

    private static Moment beginning(TrackedProcess process, @Nullable Moment takenUntil) {
        if (process.started != null) {
            return process.started;
        }
        Moment implied = Moment.earlier(process.impliedSince, process.boot.aliveSince(process.pid, process.firstSign));
        return takenUntil == null
                ? implied
                : Moment.earlier(process.firstSign, Moment.later(implied, takenUntil.plusMillis(1)));
    }

    private static @Nullable Moment end(TrackedProcess process, @Nullable TrackedProcess next, Moment captureEnd) {
        boolean unnoticed =
                process.ended != null || process.crashed != null || (next != null && next.boot.equals(process.boot));
        if (process.death != null || unnoticed) {
            return process.lastSign;
        }
        Moment until = process.boot.aliveUntil(process.lastSign);
        return until != null && until.compareTo(captureEnd) >= 0 ? null : until;
    }
}
