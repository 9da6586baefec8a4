package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import dev.servicescope.internal.replay.diagnosis.code.graph.ClassHierarchy;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What each operation but a call or a jump does to values and memory. */
final class Operations {
    private final StaticValues statics;
    private final ClassHierarchy hierarchy;
    private final PathObserver observer;

    Operations(StaticValues statics, PathObserver observer) {
        this.statics = statics;
        this.observer = observer;
        hierarchy = statics.graph().hierarchy();
    }

    /** @param read the values of the registers that the operation reads */
    Outcome apply(CodeStack at, List<Value> read, PathState state) {
        Op op = at.site().op();
        if (op instanceof Op.Put put) {
            Value object = read.size() > 1 ? read.get(1) : null;
            return new Outcome(Value.Num.ZERO, state.with(slot(object, put.field()), read.get(0)));
        } else if (op instanceof Op.PutElement) {
            Value array = read.get(1);
            return new Outcome(
                    Value.Num.ZERO,
                    state.resolve(read.get(2)) instanceof Value.Num index
                            ? state.with(new Slot(array, index), read.get(0))
                            : state.forgetting(slot -> array.equals(slot.object()))
                                    .with(new Slot(array, Slot.Part.COMPLETE), Value.Num.ZERO));
        } else if (op instanceof Op.New creation) {
            return created(at, new Value.Instance(at, creation.className()), state);
        } else if (op instanceof Op.Lambda lambda) {
            return created(at, new Value.Closure(lambda.name(), lambda.body(), read), state);
        }
        Value value = value(op, read, state);
        if (value != null) {
            return new Outcome(value, state);
        }
        Value unknown = Value.Symbol.typed(at, op instanceof Op.InstanceOf ? "Z" : "");
        return new Outcome(unknown, state.renewing(unknown));
    }

    private Outcome created(CodeStack at, Value object, PathState state) {
        return new Outcome(object, observer.created(at, object, state));
    }

    private @Nullable Value value(Op op, List<Value> read, PathState state) {
        if (op instanceof Op.Move) {
            return read.get(0);
        } else if (op instanceof Op.LoadNumber number) {
            return new Value.Num(number.value());
        } else if (op instanceof Op.LoadText text) {
            return new Value.Text(text.value());
        } else if (op instanceof Op.LoadClass type) {
            return new Value.ClassLiteral(type.className(), false);
        } else if (op instanceof Op.Get get) {
            Value object = read.isEmpty() ? null : state.resolve(read.get(0));
            return read(slot(object, get.field()), get.field().type(), state);
        } else if (op instanceof Op.GetElement && state.resolve(read.get(1)) instanceof Value.Num index) {
            Value element = known(new Slot(read.get(0), index), state);
            return element == null && isComplete(read.get(0), state) ? Value.Num.ZERO : element;
        } else if (op instanceof Op.InstanceOf test) {
            return isInstance(state.resolve(read.get(0)), test.className());
        } else if (op instanceof Op.Compute compute) {
            Value right = read.size() > 1 ? read.get(1) : new Value.Num(compute.literal());
            return compute(compute, state.resolve(read.get(0)), state.resolve(right));
        }
        return null;
    }

    private Slot slot(@Nullable Value object, MemberRef named) {
        return new Slot(object, Objects.requireNonNullElse(hierarchy.field(named), named));
    }

    Value read(Slot slot, String descriptor, PathState state) {
        Value known = known(slot, state);
        return known == null ? Value.Symbol.typed(slot, descriptor) : known;
    }

    @Nullable
    Value known(Slot slot, PathState state) {
        Value value = observer.read(slot, state.memory().get(slot));
        return value == null ? statics.in(slot) : value;
    }

    boolean isComplete(Value object, PathState state) {
        return Value.Num.ONE.equals(known(new Slot(object, Slot.Part.COMPLETE), state));
    }

    private @Nullable Value isInstance(Value value, String className) {
        if (value.equals(Value.Num.ZERO)) {
            return Value.Num.ZERO;
        } else if (value instanceof Value.Instance object && hierarchy.declares(className)) {
            return Value.of(hierarchy.isSubtype(object.className(), className));
        }
        return value instanceof Value.Symbol symbol && symbol.origin() instanceof KnownCalls.SystemService
                ? Value.Num.ONE
                : null;
    }

    private static @Nullable Value compute(Op.Compute op, Value left, Value right) {
        if (op.operator() == Op.Operator.XOR && right.equals(Value.Num.ONE) && !left.isDefinite()) {
            return new Value.Comparison(Op.Relation.EQUAL, left, Value.Num.ZERO);
        }
        // A loop's counter is left unknown, or the loop would be followed round after round.
        boolean counts = op.operator() == Op.Operator.ADD && op.to() == op.left() && right.equals(Value.Num.ONE);
        if (counts || !(left instanceof Value.Num one) || !(right instanceof Value.Num other)) {
            return null;
        }
        return new Value.Num(
                switch (op.operator()) {
                    case ADD -> one.value() + other.value();
                    case SUBTRACT -> one.value() - other.value();
                    case AND -> one.value() & other.value();
                    case OR -> one.value() | other.value();
                    case XOR -> one.value() ^ other.value();
                    case COMPARE -> Long.compare(one.value(), other.value());
                });
    }
}
