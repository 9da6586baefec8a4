package dev.servicescope.internal.parser;

import java.time.ZoneId;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows better than the capture, and how to read it.
 *
 * @param everyText keeps the archive entries that only search needs
 * @param traceProcessor a running {@code trace_processor --httpd}; null for the embedded one
 * @param progress told of long work, in words for the user
 */
public record ReadOptions(
        @Nullable Integer apiLevel,
        @Nullable Integer year,
        @Nullable ZoneId zone,
        boolean everyText,
        java.net.@Nullable URI traceProcessor,
        int threads,
        Consumer<String> progress) {
    public static ReadOptions defaults() {
        return new ReadOptions(
                null, null, null, false, null, Runtime.getRuntime().availableProcessors(), text -> {});
    }

    public ReadOptions withEveryText() {
        return new ReadOptions(apiLevel, year, zone, true, traceProcessor, threads, progress);
    }

    public ReadOptions withThreads(int count) {
        return new ReadOptions(apiLevel, year, zone, everyText, traceProcessor, count, progress);
    }
}
