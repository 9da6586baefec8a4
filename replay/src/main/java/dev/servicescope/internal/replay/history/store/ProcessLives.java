package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ProcessList;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.ProcessState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The finished processes, by pid and by time. */
public final class ProcessLives {
    private final List<LifeBounds.Bounded> bounded;
    private final List<ProcessLife> all;
    private final Map<Integer, List<ProcessLife>> byPid = new HashMap<>();
    private final List<ProcessLife> killedForMemory;
    private final AppEndings endings;
    private final Coverage coverage;

    /** @param processes in order of first sign */
    public ProcessLives(List<TrackedProcess> processes, AppEndings endings, Coverage coverage, Moment captureEnd) {
        this.endings = endings;
        this.coverage = coverage;
        bounded = LifeBounds.of(processes, captureEnd);
        all = bounded.stream().map(LifeBounds.Bounded::life).toList();
        all.forEach(life ->
                byPid.computeIfAbsent(life.pid(), pid -> new ArrayList<>(1)).add(life));
        byPid.values().forEach(lives -> lives.sort(Comparator.comparing(ProcessLife::from)));
        killedForMemory = all.stream()
                .filter(life -> life.death() != null && life.death().forMemory())
                .sorted(Comparator.comparing(ProcessLives::deathOf))
                .toList();
    }

    public static ProcessLives none() {
        return new ProcessLives(List.of(), new AppEndings(), new Coverage(), new Moment(0, 0, Moment.Kind.UNTIMED));
    }

    private static Moment deathOf(ProcessLife life) {
        return Objects.requireNonNull(life.death()).time();
    }

    List<ProcessLife> all() {
        return all;
    }

    AppEndings endings() {
        return endings;
    }

    Coverage coverage() {
        return coverage;
    }

    List<ProcessLife> killedForMemory(Moment from, Moment to) {
        int end = BinarySearch.countThrough(killedForMemory, ProcessLives::deathOf, to);
        return killedForMemory.subList(
                Math.min(end, BinarySearch.countThrough(killedForMemory, ProcessLives::deathOf, from.plusMicros(-1))),
                end);
    }

    List<ProcessState> aliveAt(Moment time) {
        Moment through = Point.through(time).time();
        List<ProcessState> alive = new ArrayList<>();
        for (LifeBounds.Bounded each : bounded) {
            ProcessLife life = each.life();
            boolean replaced = each.replacedAt() != null && each.replacedAt().compareTo(through) <= 0;
            if (life.from().compareTo(through) <= 0
                    && (life.to() == null || life.to().compareTo(time) >= 0)
                    && !replaced) {
                boolean shown = each.tracked().firstSign.compareTo(through) <= 0
                        && each.tracked().lastSign.compareTo(time) >= 0;
                List<ProcessList.Entry> chain = each.tracked().chain.valueAt(Point.through(time));
                alive.add(new ProcessState(
                        life, shown ? Basis.OBSERVED : Basis.INFERRED, chain == null ? List.of() : chain));
            }
        }
        return alive;
    }

    @Nullable
    public ProcessLife at(int pid, Moment time) {
        List<ProcessLife> lives = byPid.getOrDefault(pid, List.of());
        int next = BinarySearch.countWhile(
                lives.size(), index -> lives.get(index).from().micros() <= time.micros());
        ProcessLife before = next == 0 ? null : lives.get(next - 1);
        ProcessLife after = next == lives.size() ? null : lives.get(next);
        if (before == null || after == null) {
            return before != null ? before : after;
        }
        Moment ended = before.to();
        boolean nearer =
                ended == null || time.micros() - ended.micros() <= after.from().micros() - time.micros();
        return nearer ? before : after;
    }
}
