package dev.servicescope.internal.parser.logcat;

import dev.servicescope.internal.parser.container.Content;
import org.jspecify.annotations.Nullable;

/** A file as lines of text: the file itself, or a log in another form written out as logcat would print it. */
public interface Transcript {
    Content content();

    /** The original's format; null when the text itself decides. */
    default @Nullable String format() {
        return null;
    }

    /** The line of the original that a row comes from; null when that has no lines. */
    default @Nullable Integer lineNumber(int row) {
        return row + 1;
    }

    /** The name of the process that wrote a row, where the original knows it and the text does not show it. */
    default @Nullable String process(int row) {
        return null;
    }

    default @Nullable Integer apiLevel() {
        return null;
    }

    /** Whether a row is empty here only because its text was joined to another row or is of no use to a reader. */
    default boolean isHidden(int row) {
        return false;
    }

    /** The bytes of a row as the original has them; null when the row is not a repaired one. */
    default byte @Nullable [] asWritten(int row) {
        return null;
    }

    /** What to quote of a row, given its whole text and its message. */
    default String quote(String text, String message) {
        return text;
    }
}
