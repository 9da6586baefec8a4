package dev.servicescope.internal.parser.fuzz;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.io.ByteArrayInputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Any bytes are either refused with a message, or give a capture that can be read to its end. */
public final class CaptureFuzzer {
    private CaptureFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        List<Input> inputs = List.of(new Input.Streamed("input", new ByteArrayInputStream(bytes)));
        try (Capture capture =
                CaptureReader.read(inputs, ReadOptions.defaults().withThreads(1).withEveryText())) {
            Map<String, Source> sources = new HashMap<>();
            for (Source source : capture.sources()) {
                check(sources.put(source.name(), source) == null, "two sources share a name");
                check(source.unrecognisedLines() <= source.lineCount(), "more lines unrecognised than there are");
                for (int row = 0; row < source.lineCount(); row++) {
                    Line line = source.line(row);
                    // A JSON log is quoted as its file has it, and searched as a log line.
                    check(
                            source.format().equals("studio-json")
                                    || line.quote().text().equals(source.text(row)),
                            "a line misquotes its text");
                    checkPrintable(line.time());
                }
            }
            Moment last = null;
            for (Evidence evidence : capture.evidence()) {
                Quote quote = evidence.quote();
                check(
                        quote.row() < 0
                                || quote.equals(sources.get(quote.source())
                                        .line(quote.row())
                                        .quote()),
                        "evidence misquotes its line");
                check(last == null || last.compareTo(evidence.time()) <= 0, "evidence is out of order");
                last = evidence.time();
                checkPrintable(last);
            }
        } catch (UnusableInputException refusal) {
            check(refusal.getMessage().startsWith("input"), "a refusal does not name the file");
        }
    }

    private static void checkPrintable(Moment moment) {
        check(moment.timed() == (moment.text() != null), "a time cannot be printed");
    }

    private static void check(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
