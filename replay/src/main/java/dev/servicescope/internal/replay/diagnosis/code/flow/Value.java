package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.MemberRef;
import dev.servicescope.internal.parser.app.code.Op;
import java.util.List;

/** What is known of a register or a field. */
public sealed interface Value {
    static Value of(boolean truth) {
        return truth ? Num.ONE : Num.ZERO;
    }

    /** A Boolean or an Integer, which unlike the number 0 is never null. */
    static Value boxed(Value number) {
        return new Instance(number, "java.lang.Number");
    }

    /** Whether this is one particular value. */
    default boolean isDefinite() {
        return !(this instanceof Symbol || this instanceof Comparison);
    }

    record Num(long value) implements Value {
        /** Also null and false. */
        public static final Value ZERO = new Num(0);

        public static final Value ONE = new Num(1);
    }

    record Text(String value) implements Value {}

    /** @param orSubclass it came from {@code getClass()} */
    record ClassLiteral(String className, boolean orSubclass) implements Value {}

    /** @param origin tells it from other objects: where it was made */
    record Instance(Object origin, String className) implements Value {}

    record Closure(String name, MemberRef body, List<Value> captured) implements Value {}

    /** An unknown value. Two with one origin are the same value, so what a branch learns of one holds for both. */
    record Symbol(Object origin, Constraint known) implements Value {
        static Symbol typed(Object origin, String descriptor) {
            return new Symbol(origin, descriptor.equals("Z") ? Constraint.FLAG : Constraint.ANY);
        }
    }

    /** The boolean result of a comparison that may go either way. */
    record Comparison(Op.Relation relation, Value left, Value right) implements Value {}
}
