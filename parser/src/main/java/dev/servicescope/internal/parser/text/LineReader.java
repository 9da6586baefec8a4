package dev.servicescope.internal.parser.text;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the wanted lines of one source, in file order. */
public interface LineReader {
    /**
     * Returns whether the line was understood as text; a log line counts as recognised either way. Rows skip where
     * lines were not wanted.
     */
    boolean read(Line line);

    Result finish();

    /**
     * @param format what the text turned out to be, such as {@code thread-dump}; null when nothing but log lines was
     *     understood
     * @param device what the lines say of the device
     * @param mentions the lines that speak of a failure, whether or not it is among the evidence
     */
    record Result(
            List<Evidence> evidence,
            @Nullable String format,
            Device device,
            List<String> warnings,
            List<FailureMention> mentions,
            List<Unread> unread) {}
}
