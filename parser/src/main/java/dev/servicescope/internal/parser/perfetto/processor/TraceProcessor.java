package dev.servicescope.internal.parser.perfetto.processor;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A trace, loaded into a trace processor and open to queries. For one thread at a time. */
public final class TraceProcessor implements AutoCloseable {
    /** How long one of ServiceScope's own queries may run. */
    private static final Duration QUERY_LIMIT = Duration.ofMinutes(2);

    private final RpcClient client;
    private final TraceLoader.Loaded loaded;

    private TraceProcessor(RpcClient client, TraceLoader.Loaded loaded) {
        this.client = client;
        this.loaded = loaded;
    }

    /**
     * Reads the stream and leaves it open.
     *
     * @param server a running {@code trace_processor --httpd}; null for the embedded one
     * @param rawEvents fills the {@code ftrace_event} table
     * @throws UnusableInputException when the trace is empty or unreadable, or the processor fails
     */
    public static TraceProcessor load(
            String name, InputStream in, @Nullable URI server, boolean rawEvents, Consumer<String> progress) {
        try {
            Transport transport = server == null
                    ? new EmbeddedTransport(CompiledProcessor.await(progress), EmbeddedTransport.MEMORY_CAP)
                    : new HttpTransport(server);
            return load(transport, in, rawEvents, progress);
        } catch (TraceProcessorException | IOException e) {
            throw new UnusableInputException(name, Objects.requireNonNullElse(e.getMessage(), "it is cut short"), e);
        }
    }

    static TraceProcessor load(Transport transport, InputStream in, boolean rawEvents, Consumer<String> progress)
            throws IOException {
        RpcClient client = new RpcClient(transport);
        try {
            client.reset(rawEvents);
            TraceProcessor processor = new TraceProcessor(
                    client, new TraceLoader(client, transport instanceof HttpTransport, progress).load(in));
            processor.requireEvents();
            return processor;
        } catch (IOException | RuntimeException | Error e) {
            client.close();
            throw e;
        }
    }

    private void requireEvents() {
        Row bounds = select("""
                SELECT trace_end() > 0 OR EXISTS (SELECT 1 FROM process WHERE pid > 0)""").get(0);
        if (bounds.number(0) == 0) {
            throw new TraceProcessorException(
                    loaded.warnings().isEmpty()
                            ? "the trace holds no events"
                            : "no events can be read: " + String.join("; ", loaded.warnings()));
        }
    }

    public String format() {
        return Objects.requireNonNullElse(loaded.format(), TraceSniffer.PERFETTO);
    }

    /** What is missing from the trace, in words for the user. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(loaded.warnings());
        List<String> losses = select("""
                SELECT name FROM stats WHERE severity = 'data_loss' AND value > 0 GROUP BY name ORDER BY name""").stream().map(row -> row.text(0)).toList();
        if (!losses.isEmpty()) {
            warnings.add("events were lost while recording (" + String.join(", ", losses)
                    + "), so slices may be missing or too long; record with larger buffers");
        }
        return warnings;
    }

    /**
     * Runs PerfettoSQL. Of several statements, the last one's rows are passed on.
     *
     * @throws TraceProcessorException when the query is wrong, outlasts {@code limit} or runs out of memory
     */
    public void query(String sql, Duration limit, RowSink rows) {
        client.query(sql, limit, rows);
    }

    public void each(String sql, RowSink rows) {
        query(sql, QUERY_LIMIT, rows);
    }

    public List<Row> select(String sql) {
        List<Row> rows = new ArrayList<>();
        each(sql, rows::add);
        return rows;
    }

    @Override
    public void close() {
        client.close();
    }
}
