package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import java.net.URI;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a capture. */
final class CaptureOptions {
    static final String FILES =
            "Bugreports, logs, ANR files or traces of one device. A FILE may be a folder, or - for standard input.";

    @Option(
            names = "--api",
            paramLabel = "N",
            description = "The device's API level, where the capture does not show it.")
    private @Nullable Integer apiLevel;

    @Option(names = "--year", paramLabel = "YYYY", description = "The year of the first log line.")
    private @Nullable Integer year;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The device's time zone, such as Europe/Paris or +0200.")
    private @Nullable String zone;

    @Option(
            names = "--trace-processor",
            paramLabel = "URL",
            description = "Read traces with a running 'trace_processor --httpd' instead of the embedded one.")
    private @Nullable URI traceProcessor;

    @Option(names = "--threads", paramLabel = "N", description = "Threads to use (default: one per core).")
    private int threads = Runtime.getRuntime().availableProcessors();

    ReadOptions readOptions(Console console) {
        if (threads < 1 || threads > 256) {
            throw new UsageException("--threads takes a number from 1 to 256");
        }
        if (apiLevel != null && (apiLevel < 1 || apiLevel > 99)) {
            throw new UsageException("--api takes an API level, such as 34");
        }
        if (year != null && (year < 1970 || year > 2200)) {
            throw new UsageException("--year takes a year from 1970 to 2200");
        }
        return new ReadOptions(apiLevel, year, zoneId(), false, traceProcessor, threads, console::progress);
    }

    private @Nullable ZoneId zoneId() {
        try {
            return zone == null ? null : ZoneId.of(zone);
        } catch (DateTimeException e) {
            throw new UsageException("--zone takes a zone such as Europe/Paris or +0200, not '" + zone + "'", e);
        }
    }

    /** Reads the files as one capture, and shows its warnings. */
    static Capture read(List<String> files, ReadOptions options, Console console) {
        return readInputs(inputs(files, console), options, console);
    }

    static Capture readInputs(List<Input> inputs, ReadOptions options, Console console) {
        Capture capture = CaptureReader.read(inputs, options);
        console.learnPrivateValues(capture);
        console.progress("");
        capture.warnings().forEach(console::warn);
        return capture;
    }

    static List<Input> inputs(List<String> files, Console console) {
        return files.stream().distinct().map(file -> input(file, console)).toList();
    }

    private static Input input(String file, Console console) {
        if (file.equals("-")) {
            return new Input.Streamed("stdin", console.in());
        }
        return new Input.OnDisk(file, Path.of(file));
    }
}
