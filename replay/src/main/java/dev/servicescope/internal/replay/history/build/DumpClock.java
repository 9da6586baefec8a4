package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.DumpedService;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Turns one of a dump's relative clocks into moments of the log. Counting back from the dump goes wrong where the
 * device's clock was set, or where it slept, so process starts that both the log and the dump show serve as anchors.
 */
final class DumpClock {
    /** A dump is dated by its end, to the second, so times counted back from it can be late by about this much. */
    static final long DATING_ERROR_MS = 15_000;

    private static final long AGREEMENT_MS = 2_000;

    /** @param errorMs how much later the dump would date the start than the log does */
    private record Anchor(long relativeMs, long errorMs, int pid) {}

    private final Moment dumped;
    private final NavigableMap<Long, Long> errors = new TreeMap<>();

    /**
     * @param starts the logged starts of processes for services, by pid
     * @param logged the moment of such a start that this clock dates
     */
    DumpClock(
            Moment dumped,
            List<DumpedService> services,
            Function<DumpedService, @Nullable Long> relativeMs,
            Map<Integer, ProcessEvidence.Started> starts,
            Function<ProcessEvidence.Started, Moment> logged) {
        this.dumped = dumped;
        List<Anchor> anchors = new ArrayList<>();
        for (DumpedService service : services) {
            ProcessEvidence.Started start = starts.get(service.pid());
            Long relative = relativeMs.apply(service);
            Long age = start == null ? null : dumped.millisSince(logged.apply(start));
            if (start != null
                    && relative != null
                    && age != null
                    && Objects.equals(start.component(), service.name().component())) {
                anchors.add(new Anchor(relative, age + relative, start.pid()));
            }
        }
        anchors.sort(Comparator.comparingLong(Anchor::errorMs));
        for (int index = 0; index < anchors.size(); index++) {
            Anchor anchor = anchors.get(index);
            // A record can be older or newer than its process, so a large error needs a second witness.
            if (isSmall(anchor.errorMs) || agrees(anchor, anchors, index - 1) || agrees(anchor, anchors, index + 1)) {
                // Errors only grow towards the past, so a smaller one further back shows that this record came after
                // its process.
                Map.Entry<Long, Long> older = errors.floorEntry(anchor.relativeMs);
                errors.put(
                        anchor.relativeMs,
                        older != null && isSmall(anchor.errorMs) ? older.getValue() : anchor.errorMs);
            }
        }
    }

    private static boolean isSmall(long errorMs) {
        return errorMs > -1_000 && errorMs <= DATING_ERROR_MS;
    }

    private static boolean agrees(Anchor anchor, List<Anchor> anchors, int other) {
        return other >= 0
                && other < anchors.size()
                && anchor.errorMs > 0
                && anchors.get(other).pid != anchor.pid
                && Math.abs(anchors.get(other).errorMs - anchor.errorMs) <= AGREEMENT_MS;
    }

    Moment at(long relativeMs) {
        Map.Entry<Long, Long> before = errors.floorEntry(relativeMs);
        Map.Entry<Long, Long> after = errors.ceilingEntry(relativeMs);
        Map.Entry<Long, Long> nearest =
                after == null || (before != null && relativeMs - before.getKey() < after.getKey() - relativeMs)
                        ? before
                        : after;
        boolean applies = nearest != null
                && (isSmall(nearest.getValue()) || Math.abs(relativeMs - nearest.getKey()) < -relativeMs);
        return dumped.plusMillis(
                nearest != null && applies ? Math.min(0, relativeMs - nearest.getValue()) : relativeMs);
    }
}
