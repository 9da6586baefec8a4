package dev.servicescope.internal.replay.diagnosis.code.graph;

import dev.servicescope.internal.parser.app.code.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the value in a register was made, seen through moves.
 *
 * @param sites the operations that may have made it
 * @param parameter the argument that it may be, counting a receiver as 0
 * @param casts the classes that it was checked to have on the way
 */
public record Definitions(List<Site> sites, @Nullable Integer parameter, List<String> casts) {
    private record Held(int register, int before) {}

    static Definitions of(ControlFlow flow, Site use, int register) {
        Set<Site> sites = new LinkedHashSet<>();
        List<String> casts = new ArrayList<>();
        Integer parameter = null;
        Set<Held> seen = new HashSet<>();
        for (Deque<Held> queue = new ArrayDeque<>(List.of(new Held(register, use.index()))); !queue.isEmpty(); ) {
            Held held = queue.remove();
            if (!seen.add(held)) {
                continue;
            }
            if (held.before() == 0 && use.body().parameters().contains(held.register())) {
                parameter = use.body().parameters().indexOf(held.register());
            }
            for (int index : flow.predecessors(held.before())) {
                Op op = use.at(index).op();
                if (op.to() != held.register()) {
                    queue.add(new Held(held.register(), index));
                } else if (op instanceof Op.Move move) {
                    queue.add(new Held(move.from(), index));
                    if (move.cast() != null) {
                        casts.add(move.cast());
                    }
                } else {
                    sites.add(use.at(index));
                }
            }
        }
        return new Definitions(List.copyOf(sites), parameter, casts);
    }

    /** The one operation that made it, apart from constants that stand in for it, as in {@code a?.b ?: 0}. */
    public @Nullable Site source() {
        List<Site> computed = sites.stream()
                .filter(site -> !(site.op() instanceof Op.LoadNumber || site.op() instanceof Op.LoadText))
                .toList();
        List<Site> candidates = computed.isEmpty() ? sites : computed;
        return parameter == null && candidates.size() == 1 ? candidates.get(0) : null;
    }
}
