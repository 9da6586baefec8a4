package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.capture.Quote;

/**
 * What a thread was doing when its stack was taken.
 *
 * @param phrase completes "the thread was": {@code sleeping in Thread.sleep}
 * @param certain false where the stack only suggests it
 */
public record ThreadActivity(Type type, String phrase, boolean certain, Quote quote) {
    public enum Type {
        IDLE,
        PREFERENCES,
        LOCK,
        GARBAGE_COLLECTION,
        BINDER,
        NETWORK,
        DISK,
        WAIT,
        /** Waiting for the render thread or the GPU. */
        RENDERING,
        DEBUGGER,
        RUNNING
    }

    /** Whether the thread was held up by something, as opposed to idle or computing. */
    public boolean blocked() {
        return type != Type.IDLE && type != Type.RUNNING;
    }

    /** Whether it waits for time to pass, and not for another thread. */
    public boolean sleeping() {
        return phrase.startsWith("sleeping");
    }
}
