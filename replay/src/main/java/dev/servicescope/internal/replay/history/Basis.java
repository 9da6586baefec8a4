package dev.servicescope.internal.replay.history;

/** How a fact is known. */
public enum Basis {
    /** A line says so. */
    OBSERVED,
    /** The engine derived it. */
    INFERRED
}
