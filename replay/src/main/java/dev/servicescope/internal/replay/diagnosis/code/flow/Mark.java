package dev.servicescope.internal.replay.diagnosis.code.flow;

/** A note that an observer leaves on a path. Where paths join, their marks are pooled. */
public interface Mark {
    /** Paths that differ in such a mark are kept apart. */
    default boolean separates() {
        return false;
    }
}
