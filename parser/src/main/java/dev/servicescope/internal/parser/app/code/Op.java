package dev.servicescope.internal.parser.app.code;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One operation on numbered registers. Null is the number 0, as in DEX, and a wide value takes one register. */
public sealed interface Op {
    /** No register: the object of a static field, an unused result, or zero in a comparison. */
    int NONE = -1;

    /** The register that this writes. */
    default int to() {
        return NONE;
    }

    /** The registers that this reads. */
    default List<Integer> reads() {
        return List.of();
    }

    record LoadNumber(@Override int to, long value) implements Op {}

    record LoadText(@Override int to, String value) implements Op {}

    record LoadClass(@Override int to, String className) implements Op {}

    /** A value that is not followed: a float, a caught exception, the result of most arithmetic. */
    record LoadUnknown(@Override int to) implements Op {}

    /** @param cast the class that the value is checked to have */
    record Move(@Override int to, int from, @Nullable String cast) implements Op {
        @Override
        public List<Integer> reads() {
            return List.of(from);
        }
    }

    /** @param right {@link #NONE} where the operand is {@code literal} */
    record Compute(@Override int to, Operator operator, int left, int right, long literal) implements Op {
        @Override
        public List<Integer> reads() {
            return right == NONE ? List.of(left) : List.of(left, right);
        }
    }

    enum Operator {
        ADD,
        SUBTRACT,
        AND,
        OR,
        XOR,
        /** The sign of the difference. */
        COMPARE
    }

    record InstanceOf(@Override int to, int from, String className) implements Op {
        @Override
        public List<Integer> reads() {
            return List.of(from);
        }
    }

    /** @param className {@code [} for an array */
    record New(@Override int to, String className) implements Op {}

    /** An object whose one method, {@code name}, passes the captured values and its arguments on to {@code body}. */
    record Lambda(
            @Override int to,
            String name,
            MemberRef body,
            @Override List<Integer> reads) implements Op {}

    record Get(@Override int to, int object, MemberRef field) implements Op {
        @Override
        public List<Integer> reads() {
            return object == NONE ? List.of() : List.of(object);
        }
    }

    record Put(int from, int object, MemberRef field) implements Op {
        @Override
        public List<Integer> reads() {
            return object == NONE ? List.of(from) : List.of(from, object);
        }
    }

    record GetElement(@Override int to, int array, int index) implements Op {
        @Override
        public List<Integer> reads() {
            return List.of(array, index);
        }
    }

    record PutElement(int from, int array, int index) implements Op {
        @Override
        public List<Integer> reads() {
            return List.of(from, array, index);
        }
    }

    /** @param reads the receiver, if any, and then the arguments */
    record Call(
            @Override int to,
            Dispatch dispatch,
            MemberRef method,
            @Override List<Integer> reads) implements Op {}

    enum Dispatch {
        STATIC,
        /** A constructor, a private method or a superclass's. */
        DIRECT,
        VIRTUAL
    }

    record If(Relation relation, int left, int right, int target) implements Op {
        @Override
        public List<Integer> reads() {
            return right == NONE ? List.of(left) : List.of(left, right);
        }
    }

    /** In the order that both formats number them, each beside its opposite. */
    enum Relation {
        EQUAL,
        NOT_EQUAL,
        LESS,
        AT_LEAST,
        GREATER,
        AT_MOST;

        public Relation opposite() {
            return switch (this) {
                case EQUAL -> NOT_EQUAL;
                case NOT_EQUAL -> EQUAL;
                case LESS -> AT_LEAST;
                case AT_LEAST -> LESS;
                case GREATER -> AT_MOST;
                case AT_MOST -> GREATER;
            };
        }

        /** The same relation, read from right to left. */
        public Relation mirrored() {
            return switch (this) {
                case EQUAL, NOT_EQUAL -> this;
                case LESS -> GREATER;
                case AT_LEAST -> AT_MOST;
                case GREATER -> LESS;
                case AT_MOST -> AT_LEAST;
            };
        }
    }

    /** @param targets by key; with no match, the next operation follows */
    record Switch(int from, Map<Integer, Integer> targets) implements Op {
        @Override
        public List<Integer> reads() {
            return List.of(from);
        }
    }

    record Goto(int target) implements Op {}

    record Return(int from) implements Op {
        @Override
        public List<Integer> reads() {
            return from == NONE ? List.of() : List.of(from);
        }
    }

    record Throw() implements Op {}
}
