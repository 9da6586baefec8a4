package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import org.jspecify.annotations.Nullable;

/** Argues for one cause. */
interface Rule {
    /** Null when nothing points to the cause. */
    @Nullable
    Argument weigh(Stall stall);
}
