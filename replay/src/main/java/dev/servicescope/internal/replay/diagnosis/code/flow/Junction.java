package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.Op;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The paths that have arrived at one operation. Those that hold different constants in their registers stay apart, up
 * to a limit; the others are merged, which keeps the work in proportion to the code.
 */
final class Junction {
    private static final int MOST_APART = 12;

    /** One path. A register that is not read again holds zero. */
    record Arrival(List<Value> registers, PathState state) {}

    private record Merged(Object junction, Object place) {}

    private final Object name;
    private final List<Arrival> arrivals = new ArrayList<>();
    private final BitSet waiting = new BitSet();

    Junction(Object name) {
        this.name = name;
    }

    /** Whether a value stands for those of several paths, some of which may not have written it. */
    static boolean isMerged(Value value) {
        return value instanceof Value.Symbol symbol && symbol.origin() instanceof Merged;
    }

    /** A symbol that is known by the name of an extra alone, and is as merged as it was. */
    static Value renamed(Value.Symbol symbol, String extra) {
        return new Value.Symbol(isMerged(symbol) ? new Merged("extra", extra) : List.of(extra), symbol.known());
    }

    /** False when the path brings nothing new. */
    boolean add(Arrival arrival) {
        int position = 0;
        while (position < arrivals.size() && !alike(arrivals.get(position), arrival)) {
            position++;
        }
        if (position == arrivals.size() && position < MOST_APART) {
            arrivals.add(arrival);
        } else {
            position = Math.min(position, MOST_APART - 1);
            Arrival merged = merge(arrivals.get(position), arrival);
            if (merged.equals(arrivals.set(position, merged))) {
                return false;
            }
        }
        waiting.set(position);
        return true;
    }

    /** The paths that are new or have changed since the last call. */
    List<Arrival> take() {
        List<Arrival> taken = waiting.stream().mapToObj(arrivals::get).toList();
        waiting.clear();
        return taken;
    }

    private static boolean alike(Arrival one, Arrival other) {
        for (int register = 0; register < one.registers().size(); register++) {
            Value mine = one.registers().get(register);
            Value theirs = other.registers().get(register);
            if ((mine.isDefinite() || theirs.isDefinite()) && !mine.equals(theirs)) {
                return false;
            }
        }
        return hasSeparatingMarksOf(one.state(), other.state()) && hasSeparatingMarksOf(other.state(), one.state());
    }

    private static boolean hasSeparatingMarksOf(PathState one, PathState other) {
        return other.marks().stream().filter(Mark::separates).allMatch(one.marks()::contains);
    }

    private Arrival merge(Arrival one, Arrival other) {
        PathState mine = one.state();
        PathState theirs = other.state();
        List<Value> registers = new ArrayList<>();
        for (int register = 0; register < one.registers().size(); register++) {
            registers.add(merge(
                    register,
                    one.registers().get(register),
                    mine,
                    other.registers().get(register),
                    theirs));
        }
        Map<Slot, Value> memory = new HashMap<>();
        mine.memory()
                .forEach((slot, value) -> memory.put(
                        slot, merge(slot, value, mine, theirs.memory().get(slot), theirs)));
        theirs.memory().keySet().forEach(slot -> memory.computeIfAbsent(slot, key -> unknown(slot, Constraint.ANY)));
        Map<Value.Symbol, Constraint> facts = new HashMap<>(mine.facts());
        facts.entrySet().retainAll(theirs.facts().entrySet());
        Set<Mark> marks = new LinkedHashSet<>(mine.marks());
        marks.addAll(theirs.marks());
        return new Arrival(registers, new PathState(memory, facts, marks));
    }

    private Value merge(Object place, Value one, PathState mine, @Nullable Value other, PathState theirs) {
        if (one.equals(other)) {
            return one;
        }
        boolean mayBeNull = other == null
                || mine.given(Op.Relation.EQUAL, one, Value.Num.ZERO) != null
                || theirs.given(Op.Relation.EQUAL, other, Value.Num.ZERO) != null;
        return unknown(place, mayBeNull ? Constraint.ANY : Constraint.NOT_NULL);
    }

    private Value unknown(Object place, Constraint known) {
        return new Value.Symbol(new Merged(name, place), known);
    }
}
