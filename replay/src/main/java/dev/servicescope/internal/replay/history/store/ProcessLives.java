package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The finished processes, by pid. */
public final class ProcessLives {
    private final List<ProcessLife> all;
    private final Map<Integer, List<Use>> byPid = new HashMap<>();

    /** @param from no later than its start, and never before that of the one before it */
    private record Use(long from, ProcessLife life) {}

    /** @param all in order of first sign */
    public ProcessLives(List<ProcessLife> all) {
        this.all = all;
        for (ProcessLife life : all) {
            List<Use> uses = byPid.computeIfAbsent(life.pid(), pid -> new ArrayList<>(1));
            Use last = uses.isEmpty() ? null : uses.get(uses.size() - 1);
            Moment from = life.started() != null || last == null
                    ? life.started()
                    : last.life().ended();
            long earliest = last == null ? Long.MIN_VALUE : last.from();
            uses.add(new Use(from == null ? earliest : Math.max(earliest, from.micros()), life));
        }
    }

    List<ProcessLife> all() {
        return all;
    }

    @Nullable
    public ProcessLife at(int pid, Moment time) {
        ProcessLife nearest = null;
        List<Use> uses = byPid.getOrDefault(pid, List.of());
        int next = BinarySearch.countThrough(uses, Use::from, time.micros());
        for (int index = Math.max(0, next - 2); index < Math.min(uses.size(), next + 1); index++) {
            ProcessLife life = uses.get(index).life();
            if (nearest == null || distance(life, time) < distance(nearest, time)) {
                nearest = life;
            }
        }
        return nearest;
    }

    private static long distance(ProcessLife life, Moment time) {
        long before = life.started() == null ? 0 : life.started().micros() - time.micros();
        long after = life.ended() == null ? 0 : time.micros() - life.ended().micros();
        return Math.max(0, Math.max(before, after));
    }
}
