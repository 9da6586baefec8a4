package dev.servicescope.internal.parser.wording;

/** One exception of a chain of causes. */
public interface Thrown {
    String type();

    String message();

    /** Whether a method of this name is on its stack. */
    boolean passesThrough(String method);
}
