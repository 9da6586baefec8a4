package dev.servicescope.internal.parser.capture;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A line of the capture, as the file has it.
 *
 * @param row the line's index in its {@link Source}, from 0; -1 for a fact of a trace that no line shows
 * @param line its number in the file, from 1; null in a binary file
 */
public record Quote(String source, int row, @Nullable Integer line, String text) {
    // By hand, since the generated pair is slow to link.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Quote that
                && row == that.row
                && source.equals(that.source)
                && Objects.equals(line, that.line)
                && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return row * 31 + text.hashCode();
    }
}
