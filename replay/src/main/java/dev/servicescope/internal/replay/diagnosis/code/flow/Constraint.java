package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.Op;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What an unknown value can still be.
 *
 * @param only the value, once just one is left
 */
public record Constraint(
        long min, long max, Set<Value> excluded, @Nullable Value only) {
    public static final Constraint ANY = between(Long.MIN_VALUE, Long.MAX_VALUE);
    static final Constraint FLAG = between(0, 1);
    static final Constraint NOT_NULL = new Constraint(Long.MIN_VALUE, Long.MAX_VALUE, Set.of(Value.Num.ZERO), null);

    public static Constraint between(long min, long max) {
        return new Constraint(min, max, Set.of(), min == max ? new Value.Num(min) : null);
    }

    /** What is left if the value stands in this relation to a definite one; null when nothing is. */
    @Nullable
    Constraint given(Op.Relation relation, Value other) {
        if (relation == Op.Relation.EQUAL) {
            return allows(other) ? new Constraint(min, max, Set.of(), other) : null;
        }
        Set<Value> without = new HashSet<>(excluded);
        long low = min;
        long high = max;
        if (relation == Op.Relation.NOT_EQUAL) {
            without.add(other);
        } else if (other instanceof Value.Num bound && bound.value() == (int) bound.value()) {
            switch (relation) {
                case LESS -> high = Math.min(high, bound.value() - 1);
                case AT_MOST -> high = Math.min(high, bound.value());
                case GREATER -> low = Math.max(low, bound.value() + 1);
                default -> low = Math.max(low, bound.value());
            }
        }
        while (low < high && without.contains(new Value.Num(low))) {
            low++;
        }
        while (low < high && without.contains(new Value.Num(high))) {
            high--;
        }
        Constraint left = new Constraint(low, high, without, low == high ? new Value.Num(low) : null);
        return low < high || left.allows(new Value.Num(low)) ? left : null;
    }

    boolean allows(Value value) {
        return !excluded.contains(value)
                && !(value instanceof Value.Num number && (number.value() < min || number.value() > max));
    }
}
