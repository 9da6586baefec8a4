package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.Op;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What is known at one point of a path: memory, what branches have tested, and an observer's marks. Immutable. */
public record PathState(Map<Slot, Value> memory, Map<Value.Symbol, Constraint> facts, Set<Mark> marks) {
    public static final PathState EMPTY = new PathState(Map.of(), Map.of(), Set.of());

    PathState with(Slot slot, Value value) {
        Map<Slot, Value> written = new HashMap<>(memory);
        written.put(slot, value);
        return new PathState(written, facts, marks);
    }

    public PathState with(Mark mark) {
        if (marks.contains(mark)) {
            return this;
        }
        Set<Mark> more = new LinkedHashSet<>(marks);
        more.add(mark);
        return new PathState(memory, facts, more);
    }

    public PathState withoutMarks() {
        return new PathState(memory, facts, Set.of());
    }

    public <T extends Mark> List<T> marks(Class<T> type) {
        return marks.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** After code that was not followed may have written these slots. */
    PathState forgetting(Predicate<Slot> changed) {
        Map<Slot, Value> kept = new HashMap<>(memory);
        Map<Value.Symbol, Constraint> stillTrue = new HashMap<>(facts);
        kept.keySet().removeIf(changed);
        stillTrue.keySet().removeIf(symbol -> symbol.origin() instanceof Slot slot && changed.test(slot));
        return new PathState(kept, stillTrue, marks);
    }

    /** A loop makes a symbol anew, and what held for the last one is void. */
    PathState renewing(Value value) {
        if (!(value instanceof Value.Symbol symbol) || !facts.containsKey(symbol)) {
            return this;
        }
        Map<Value.Symbol, Constraint> others = new HashMap<>(facts);
        others.remove(symbol);
        return new PathState(memory, others, marks);
    }

    Constraint constraint(Value.Symbol symbol) {
        return facts.getOrDefault(symbol, symbol.known());
    }

    /** The definite value where this path has settled it; otherwise the value itself. */
    public Value resolve(Value value) {
        if (value instanceof Value.Symbol symbol) {
            return Objects.requireNonNullElse(constraint(symbol).only(), value);
        } else if (value instanceof Value.Comparison) {
            boolean canHold = given(Op.Relation.NOT_EQUAL, value, Value.Num.ZERO) != null;
            return canHold && given(Op.Relation.EQUAL, value, Value.Num.ZERO) != null ? value : Value.of(canHold);
        }
        return value;
    }

    /** This path, if the relation holds on it; null where it cannot. */
    @Nullable
    PathState given(Op.Relation relation, Value first, Value second) {
        Value left = first instanceof Value.Symbol ? resolve(first) : first;
        Value right = second instanceof Value.Symbol ? resolve(second) : second;
        if (left.isDefinite() && !right.isDefinite()) {
            return given(relation.mirrored(), right, left);
        } else if (left instanceof Value.Comparison test && right instanceof Value.Num number) {
            boolean ifTrue = holds(relation, Long.compare(1, number.value()));
            if (ifTrue == holds(relation, Long.compare(0, number.value()))) {
                return ifTrue ? this : null;
            }
            return given(ifTrue ? test.relation() : test.relation().opposite(), test.left(), test.right());
        } else if (left instanceof Value.Symbol symbol && right.isDefinite()) {
            Constraint narrowed = constraint(symbol).given(relation, right);
            if (narrowed == null) {
                return null;
            }
            Map<Value.Symbol, Constraint> more = new HashMap<>(facts);
            more.put(symbol, narrowed);
            return new PathState(memory, more, marks);
        }
        Integer order = order(left, right);
        return order == null || holds(relation, order) ? this : null;
    }

    private static @Nullable Integer order(Value left, Value right) {
        if (left instanceof Value.Num one && right instanceof Value.Num other) {
            return Long.compare(one.value(), other.value());
        } else if (left.equals(right)) {
            return 0;
        }
        boolean comparable =
                left.isDefinite() && right.isDefinite() && !mayEqual(left, right) && !mayEqual(right, left);
        return comparable ? 1 : null;
    }

    /** A string constant whose text is unknown may be any text, and {@code getClass()} any class. */
    private static boolean mayEqual(Value one, Value other) {
        return (one instanceof Value.Instance && other instanceof Value.Text)
                || (one instanceof Value.ClassLiteral type && type.orSubclass() && other instanceof Value.ClassLiteral);
    }

    private static boolean holds(Op.Relation relation, int order) {
        return switch (relation) {
            case EQUAL -> order == 0;
            case NOT_EQUAL -> order != 0;
            case LESS -> order < 0;
            case AT_LEAST -> order >= 0;
            case GREATER -> order > 0;
            case AT_MOST -> order <= 0;
        };
    }
}
