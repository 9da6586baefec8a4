package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.replay.diagnosis.code.flow.CodeStack;
import dev.servicescope.internal.replay.diagnosis.code.flow.Mark;
import dev.servicescope.internal.replay.diagnosis.code.flow.Value;
import dev.servicescope.internal.replay.diagnosis.code.graph.Site;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the paths of one intent through a service do.
 *
 * @param calls the calls of startForeground that they reach, and {@code lateCalls} those of the tasks that they make
 * @param misses the paths that end without it
 * @param catches those that can swallow a failure while the call is still owed
 * @param blocks the calls that can block while it is owed, each with what blocks
 * @param doubt why some paths could not be followed; null when all were
 */
public record Paths(
        Set<Reached> calls,
        Set<Reached> lateCalls,
        List<Miss> misses,
        Set<Swallow> catches,
        Map<Site, String> blocks,
        @Nullable String doubt) {
    /** @param types the mask passed to Android: null for the overload without one, and a symbol where unknown */
    public record Reached(CodeStack at, @Nullable Value types) {}

    /**
     * @param stop the stopSelf with which it ends
     * @param handOffs where it makes a task that can call startForeground
     */
    record Miss(List<Skip> skips, @Nullable CodeStack stop, List<CodeStack> handOffs) {}

    /**
     * A branch that leads away from the call.
     *
     * @param last no caller and no later callback can make the call either
     * @param direct it leads away from the call itself, and not only from a task that could make it
     */
    record Skip(CodeStack branch, int next, boolean last, boolean direct) implements Mark {}

    /** @param aroundCall it covers the call itself, and not only work before it */
    record Swallow(Site handler, @Nullable String className, boolean aroundCall) {}

    /** Whether the call is skipped by a catch of earlier work, which is a path like any other. */
    boolean skipsInCatch() {
        return catches.stream().anyMatch(each -> !each.aroundCall());
    }
}
