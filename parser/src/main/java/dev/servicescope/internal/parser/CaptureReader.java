package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.util.List;

/** The parser's entry point. */
public final class CaptureReader {
    private CaptureReader() {}

    /** @throws UnusableInputException when a file is missing, empty, past a limit or not recognised */
    public static Capture read(List<Input> inputs, ReadOptions options) {
        throw new UnusableInputException(inputs.get(0).name(), "no format is readable yet");
    }
}
