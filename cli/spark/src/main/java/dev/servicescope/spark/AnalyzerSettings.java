package dev.servicescope.spark;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How every capture of a job is analysed, and what one may cost. */
record AnalyzerSettings(
        @Nullable String packageName, List<String> mapping, boolean redact, int timeoutSeconds, int heapMebibytes)
        implements Serializable {}
