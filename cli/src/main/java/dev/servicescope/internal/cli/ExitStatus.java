package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.io.IOException;
import java.io.UncheckedIOException;

/** How a run ends. */
final class ExitStatus {
    static final int DONE = 0;
    static final int MATCHED = 1;
    static final int UNUSABLE = 2;
    static final int INTERNAL_FAULT = 3;

    /** What a shell reports for any tool whose reader went away. */
    static final int CLOSED_PIPE = 141;

    private ExitStatus() {}

    /** Tells the user of a failure in one line, and returns its status. */
    static int report(Throwable failure, Console console) {
        if (failure instanceof StandardStreams.OutputFailed output && output.closedPipe()) {
            return CLOSED_PIPE;
        }
        if (failure instanceof UsageException
                || failure instanceof UnusableInputException
                || failure instanceof StandardStreams.OutputFailed
                || failure instanceof IOException
                || failure instanceof UncheckedIOException) {
            console.warn(String.valueOf(failure.getMessage()));
            return UNUSABLE;
        }
        if (failure instanceof OutOfMemoryError) {
            console.warn("out of memory; allow more with, for example, SERVICESCOPE_OPTS=-Xmx8g");
            return UNUSABLE;
        }
        console.warn("internal fault: " + failure + " (SERVICESCOPE_DEBUG=1 shows where)");
        if (System.getenv("SERVICESCOPE_DEBUG") != null) {
            failure.printStackTrace(console.err());
            console.err().flush();
        }
        return INTERNAL_FAULT;
    }
}
