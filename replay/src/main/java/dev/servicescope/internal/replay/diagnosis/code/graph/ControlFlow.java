package dev.servicescope.internal.replay.diagnosis.code.graph;

import dev.servicescope.internal.parser.app.code.Body;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The graph of one method's operations, with no exception thrown. */
public final class ControlFlow {
    private final Body body;
    private final List<List<Integer>> predecessors = new ArrayList<>();
    private final Map<Integer, BitSet> liveByRegister = new HashMap<>();

    ControlFlow(Body body) {
        this.body = body;
        body.ops().forEach(op -> predecessors.add(new ArrayList<>(1)));
        for (int index = 0; index < body.ops().size(); index++) {
            for (int next : body.successors(index)) {
                predecessors.get(next).add(index);
            }
        }
    }

    public List<Integer> predecessors(int index) {
        return predecessors.get(index);
    }

    /** The operations from which a goal can be reached, the goals among them. */
    public BitSet leadingTo(IntPredicate goal) {
        return backFrom(goal, index -> true);
    }

    /** Whether what a register holds before an operation may still be read. */
    public boolean isLive(int register, int index) {
        return liveByRegister
                .computeIfAbsent(
                        register,
                        key -> backFrom(
                                at -> body.ops().get(at).reads().contains(register),
                                at -> body.ops().get(at).to() != register))
                .get(index);
    }

    private BitSet backFrom(IntPredicate start, IntPredicate passable) {
        BitSet reached = new BitSet();
        Deque<Integer> queue = new ArrayDeque<>();
        IntStream.range(0, predecessors.size()).filter(start).forEach(queue::add);
        queue.forEach(reached::set);
        while (!queue.isEmpty()) {
            for (int before : predecessors.get(queue.remove())) {
                if (!reached.get(before) && passable.test(before)) {
                    reached.set(before);
                    queue.add(before);
                }
            }
        }
        return reached;
    }
}
