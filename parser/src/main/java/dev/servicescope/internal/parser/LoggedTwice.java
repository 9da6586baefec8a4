package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.evidence.Evidence;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** A trace can record the log that a text file also holds. Its stamps are then the same to within rounding. */
final class LoggedTwice {
    private static final long ROUNDING_MICROS = 2_000;

    private record Writing(Class<?> kind, int pid) {}

    private final Map<Writing, TreeSet<Long>> times = new HashMap<>();

    LoggedTwice(List<Evidence> logged) {
        for (Evidence each : logged) {
            times.computeIfAbsent(writing(each), key -> new TreeSet<>())
                    .add(each.time().micros());
        }
    }

    boolean holds(Evidence traced) {
        TreeSet<Long> known = traced.quote().row() < 0 ? null : times.get(writing(traced));
        Long next = known == null ? null : known.ceiling(traced.time().micros() - ROUNDING_MICROS);
        return next != null && next <= traced.time().micros() + ROUNDING_MICROS;
    }

    private static Writing writing(Evidence evidence) {
        return new Writing(evidence.getClass(), evidence.origin().writerPid());
    }
}
