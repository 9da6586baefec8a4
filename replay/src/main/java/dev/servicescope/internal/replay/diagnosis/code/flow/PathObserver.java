package dev.servicescope.internal.replay.diagnosis.code.flow;

import dev.servicescope.internal.parser.app.code.AppMethod;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steers the interpreter, and watches its paths. */
public interface PathObserver {
    /** How far into a callee the interpreter goes. */
    enum Descent {
        ENTER,
        /** Only if it is a getter or a like helper. */
        IF_SMALL,
        SKIP
    }

    default Descent descent(CodeStack call, AppMethod callee, List<Value> arguments) {
        return Descent.IF_SMALL;
    }

    /** Before a call. Returns the state to go on with, or null to end the path. */
    default @Nullable PathState calling(CodeStack call, List<Value> arguments, PathState state) {
        return state;
    }

    /** After a branch has chosen the operation {@code next}. Returns the state to go on with, or null. */
    default @Nullable PathState branched(CodeStack branch, int next, PathState state) {
        return state;
    }

    default PathState created(CodeStack creation, Value object, PathState state) {
        return state;
    }

    /** What a slot holds, where the observer knows better than the path. {@code written} is null if it wrote nothing. */
    default @Nullable Value read(Slot slot, @Nullable Value written) {
        return written;
    }

    /** Whether an object stays as it is when code that is not followed gets it. */
    default boolean isUnchangedByCalls(Value object) {
        return false;
    }
}
