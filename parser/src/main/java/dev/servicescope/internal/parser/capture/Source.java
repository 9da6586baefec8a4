package dev.servicescope.internal.parser.capture;

import java.util.List;

/** One file, or one entry of an archive. Lines are decoded when asked for, from any thread. */
public interface Source {
    /** {@code log.txt}, or {@code archive.zip!entry}; unique in its capture. */
    String name();

    /** Such as {@code logcat-threadtime}, {@code bugreport} or {@code thread-dump}. */
    String format();

    int lineCount();

    int unrecognisedLines();

    /** The line's text as the file has it, without its ending. Rows count from 0. */
    String text(int row);

    Line line(int row);

    /** The table of contents, in the file's order; worked out on each call. */
    default List<Heading> headings() {
        return List.of();
    }
}
