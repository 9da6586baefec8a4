package dev.servicescope.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessor;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessorException;
import dev.servicescope.internal.report.csv.SqlCsv;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.report.json.SqlJson;
import dev.servicescope.internal.report.redaction.Redactor;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sql",
        description = "Run PerfettoSQL on a trace, and print CSV with a header row.",
        footer = {
            "",
            "Examples:",
            "  servicescope sql \"SELECT name, dur FROM slice WHERE name GLOB 'service*'\" trace.pftrace",
            "  servicescope sql 'INCLUDE PERFETTO MODULE android.anrs; SELECT * FROM android_anrs' trace.pftrace"
        })
final class SqlCommand implements Callable<Integer> {
    private static final int LONGEST_TIMEOUT = 86_400;

    private final Console console;

    @Parameters(
            index = "0",
            paramLabel = "QUERY",
            description = "One or more statements; the last one's rows are printed.")
    private String query;

    @Parameters(
            index = "1",
            paramLabel = "TRACE",
            description = "A Perfetto trace or systrace text, gzipped or not, or - for standard input.")
    private String trace;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--redact", description = OutputOptions.REDACT)
    private boolean redact;

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "How long the query may run (default: 60).")
    private int timeout = 60;

    @Option(
            names = "--trace-processor",
            paramLabel = "URL",
            description = "Use a running 'trace_processor --httpd' instead of the embedded one.")
    private @Nullable URI traceProcessor;

    SqlCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (timeout < 1 || timeout > LONGEST_TIMEOUT) {
            throw new UsageException("--timeout takes a number of seconds from 1 to " + LONGEST_TIMEOUT);
        }
        if (query.isBlank()) {
            throw new UsageException("the query is empty");
        }
        try (TraceProcessor processor = load()) {
            processor.warnings().forEach(warning -> console.warn(trace + ": " + warning));
            print(processor, Duration.ofSeconds(timeout));
            return ExitStatus.DONE;
        } catch (TraceProcessorException e) {
            console.out().flush();
            // The processor points at a mistake with a caret on a line of its own.
            String.valueOf(e.getMessage()).lines().forEach(console::warn);
            return ExitStatus.UNUSABLE;
        }
    }

    private TraceProcessor load() {
        try (InputStream in = trace.equals("-") ? console.in() : Files.newInputStream(Path.of(trace))) {
            return TraceProcessor.load(trace, in, traceProcessor, true, console::progress);
        } catch (IOException e) {
            throw new UsageException(trace + ": " + UserFile.reason(e), e);
        } finally {
            console.progress("");
        }
    }

    private static Redactor knowingTheLog(TraceProcessor processor, Duration limit) {
        Redactor redactor = new Redactor();
        processor.query(
                "SELECT msg FROM android_logs",
                limit,
                row -> redactor.learn(String.valueOf(row.cells().get(0))));
        return redactor;
    }

    private void print(TraceProcessor processor, Duration limit) throws IOException {
        UnaryOperator<String> mask = redact ? knowingTheLog(processor, limit) : UnaryOperator.identity();
        if (!json) {
            processor.query(query, limit, new SqlCsv(console.out(), mask));
            return;
        }
        // Left open on a failure: closing would complete the document, and pass some of the rows off as all.
        JsonGenerator generator = Json.forPeople(console.out(), mask);
        processor.query(query, limit, new SqlJson(generator));
        generator.writeEndArray();
        generator.writeEndObject();
        generator.close();
        console.out().println();
    }
}
