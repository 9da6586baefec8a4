package dev.servicescope.internal.parser.app.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Collects operations whose jumps still name places in the original code, and resolves those. */
final class BodyBuilder {
    private final List<Op> ops = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();
    private final List<Body.Catch> catches = new ArrayList<>();
    private final TreeMap<Integer, Integer> indexAtPlace = new TreeMap<>();
    private int line;

    /** The operations added next stand for the instruction at this place. */
    void at(int place, int sourceLine) {
        indexAtPlace.put(place, ops.size());
        line = sourceLine;
    }

    void add(Op op) {
        ops.add(op);
        lines.add(line);
    }

    /** DEX names a call's result in the next instruction. */
    void resultTo(int register) {
        int last = ops.size() - 1;
        Op previous = last < 0 ? null : ops.get(last);
        if (previous instanceof Op.Call call) {
            ops.set(last, new Op.Call(register, call.dispatch(), call.method(), call.reads()));
        } else if (previous instanceof Op.Lambda lambda) {
            ops.set(last, new Op.Lambda(register, lambda.name(), lambda.body(), lambda.reads()));
        } else {
            add(new Op.LoadUnknown(register));
        }
    }

    void addCatch(Body.Catch byPlaces) {
        catches.add(byPlaces);
    }

    /** @throws IllegalArgumentException when the code names a register that the method does not have */
    Body build(int registers, List<Integer> parameters, boolean numberedByAddress) {
        add(new Op.Throw());
        for (Op op : ops) {
            if (op.to() >= registers || op.reads().stream().anyMatch(read -> read < 0 || read >= registers)) {
                throw new IllegalArgumentException("no such register in " + op);
            }
        }
        if (parameters.stream().anyMatch(parameter -> parameter < 0 || parameter >= registers)) {
            throw new IllegalArgumentException("fewer registers than parameters");
        }
        return new Body(
                registers,
                List.copyOf(parameters),
                ops.stream().map(this::resolved).toList(),
                List.copyOf(lines),
                numberedByAddress,
                catches.stream()
                        .map(each -> new Body.Catch(
                                index(each.from()), index(each.to()), index(each.handler()), each.className()))
                        .toList());
    }

    private Op resolved(Op op) {
        if (op instanceof Op.If branch) {
            return new Op.If(branch.relation(), branch.left(), branch.right(), index(branch.target()));
        } else if (op instanceof Op.Switch choice) {
            Map<Integer, Integer> targets = new TreeMap<>();
            choice.targets().forEach((key, place) -> targets.put(key, index(place)));
            return new Op.Switch(choice.from(), targets);
        }
        return op instanceof Op.Goto jump ? new Op.Goto(index(jump.target())) : op;
    }

    private int index(int place) {
        Map.Entry<Integer, Integer> found = indexAtPlace.ceilingEntry(place);
        return found == null ? ops.size() - 1 : found.getValue();
    }
}
