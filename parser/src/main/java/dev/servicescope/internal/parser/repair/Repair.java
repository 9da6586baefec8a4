package dev.servicescope.internal.parser.repair;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Undoes one thing that was done to a file. Each is learnt from a sample, and then applied block by block. */
interface Repair {
    List<PastedLine> apply(List<PastedLine> lines);

    /** Null when the repair involves no guess. */
    default @Nullable String warning() {
        return null;
    }
}
