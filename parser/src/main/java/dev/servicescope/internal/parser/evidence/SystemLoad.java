package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The figures in an ANR's report.
 *
 * @param reportDelayMs how long after the ANR was raised its report was written, as the CPU figures date it
 * @param troubled the processes that the critical event log names for an ANR or a crash in the five minutes before
 */
public record SystemLoad(
        @Nullable Figure frozen,
        List<Pressure> pressures,
        List<ProcessCpu> processes,
        @Nullable TotalCpu total,
        @Nullable Long reportDelayMs,
        @Nullable TimerRun timer,
        List<CriticalEvent> troubled) {
    /**
     * The timer that raised the ANR.
     *
     * @param ranMs how long it really ran, with any extension and lateness; not its limit
     * @param startUptimeMs when it was armed, on the clock of the Debug Store
     */
    public record TimerRun(long ranMs, long startUptimeMs, Quote quote) {}

    /** @param anr it had an ANR; otherwise it crashed */
    public record CriticalEvent(boolean anr, String process, Quote quote) {}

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
