package dev.servicescope.internal.web.library;

import org.jspecify.annotations.Nullable;

/**
 * How far a capture's index is. Search gives the same hits without one, more slowly.
 *
 * @param problem why it {@link State#FAILED}
 */
public record IndexStatus(
        State state, int linesDone, @Nullable String problem) {
    public enum State {
        WAITING,
        BUILDING,
        /** Built since the capture was opened. */
        BUILT,
        /** Found in the library. */
        REUSED,
        FAILED
    }
}
