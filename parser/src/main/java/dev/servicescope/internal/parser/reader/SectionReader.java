package dev.servicescope.internal.parser.reader;

import dev.servicescope.internal.parser.capture.Line;

/** Reads one section of a bugreport, from its heading to the next. */
public interface SectionReader {
    /**
     * Returns whether the line was understood.
     *
     * @param text the line without its indentation
     */
    boolean read(Line line, String text);

    /** The section has ended. */
    default void finish() {}
}
