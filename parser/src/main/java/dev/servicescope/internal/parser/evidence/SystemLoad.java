package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The figures in an ANR's report.
 *
 * @param reportDelayMs how long after the ANR was raised its report was written, as the CPU figures date it
 */
public record SystemLoad(
        @Nullable Figure frozen,
        List<Pressure> pressures,
        List<ProcessCpu> processes,
        @Nullable TotalCpu total,
        @Nullable Long reportDelayMs) {
    public record Figure(boolean value, Quote quote) {}

    /**
     * Ten-second averages, in percent of the time.
     *
     * @param resource {@code cpu}, {@code memory} or {@code io}
     */
    public record Pressure(
            String resource, double some, @Nullable Double full, Quote quote) {}

    /** @param percent of one core, so it can pass 100 */
    public record ProcessCpu(int pid, String process, double percent, double kernel, long majorFaults, Quote quote) {}

    public record TotalCpu(double percent, double kernel, double iowait, Quote quote) {}
}
