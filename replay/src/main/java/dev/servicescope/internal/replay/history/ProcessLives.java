package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The finished processes, by pid. */
final class ProcessLives {
    private final List<ProcessLife> all;
    private final Map<Integer, List<ProcessLife>> byPid = new HashMap<>();

    /** @param all in order of first sign */
    ProcessLives(List<ProcessLife> all) {
        this.all = all;
        all.forEach(life ->
                byPid.computeIfAbsent(life.pid(), pid -> new ArrayList<>(1)).add(life));
    }

    List<ProcessLife> all() {
        return all;
    }

    @Nullable
    ProcessLife at(int pid, Moment time) {
        ProcessLife nearest = null;
        for (ProcessLife life : byPid.getOrDefault(pid, List.of())) {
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
