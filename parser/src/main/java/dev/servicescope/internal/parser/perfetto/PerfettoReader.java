package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessor;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessorException;
import java.io.InputStream;
import java.net.URI;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a Perfetto trace, or systrace text, for a capture. */
public final class PerfettoReader {
    private PerfettoReader() {}

    /**
     * Reads the stream and leaves it open. The trace processor's memory is released before this returns.
     *
     * @param traceProcessor a running {@code trace_processor --httpd}; null for the embedded one
     * @throws UnusableInputException when the trace is empty or unreadable, or the processor fails
     */
    public static Trace read(String name, InputStream in, @Nullable URI traceProcessor, Consumer<String> progress) {
        try (TraceProcessor processor = TraceProcessor.load(name, in, traceProcessor, false, progress)) {
            progress.accept("Reading the trace");
            return new Trace(name, processor);
        } catch (TraceProcessorException e) {
            throw new UnusableInputException(name, String.valueOf(e.getMessage()), e);
        }
    }
}
