package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.replay.history.Basis;

/** How well a fact is known, and for how long. */
public enum Certainty {
    /** A line says so, and another would have said if it changed. */
    WATCHED,
    /** A line says so of its own moment; later, it is only likely to hold still. */
    SEEN,
    INFERRED;

    Basis basis() {
        return this == INFERRED ? Basis.INFERRED : Basis.OBSERVED;
    }
}
