package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.perfetto.processor.Row;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessor;
import java.time.ZoneOffset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a trace says of itself and of its device.
 *
 * @param start the first event's time on the trace's clock, in nanoseconds, and {@code end} the last one's
 * @param realtimeOffset what to add to the trace's clock for nanoseconds since 1970; null when it has no wall clock
 * @param monotonicOffset likewise for the clock of {@code logcat -v monotonic}
 */
record TraceFacts(
        long start,
        long end,
        @Nullable Long realtimeOffset,
        long monotonicOffset,
        @Nullable ZoneOffset zone,
        @Nullable Integer apiLevel,
        @Nullable String fingerprint) {
    private static final int WIDEST_OFFSET_MINUTES = 18 * 60;

    static TraceFacts read(TraceProcessor trace) {
        Row row = trace.select("""
                SELECT trace_start(), trace_end(),
                  (SELECT clock_value - ts FROM clock_snapshot WHERE clock_id = 1 ORDER BY ts DESC),
                  (SELECT clock_value - ts FROM clock_snapshot WHERE clock_id = 3 ORDER BY ts DESC),
                  (SELECT int_value FROM metadata WHERE name = 'timezone_off_mins'),
                  (SELECT int_value FROM metadata WHERE name = 'android_sdk_version' AND int_value BETWEEN 1 AND 99),
                  (SELECT str_value FROM metadata WHERE name = 'android_build_fingerprint')""").get(0);
        Integer minutes = row.integerOrNull(4);
        boolean zoned = minutes != null && minutes >= -WIDEST_OFFSET_MINUTES && minutes <= WIDEST_OFFSET_MINUTES;
        return new TraceFacts(
                row.number(0),
                row.number(1),
                row.numberOrNull(2),
                row.number(3),
                zoned ? ZoneOffset.ofTotalSeconds(row.integer(4) * 60) : null,
                row.integerOrNull(5),
                row.textOrNull(6));
    }

    /** @param logged what the shapes of the trace's log lines allow */
    Device device(Device logged) {
        return apiLevel == null
                ? new Device(logged.apiLevel(), logged.minApi(), logged.maxApi(), fingerprint, zone, Map.of())
                : new Device(apiLevel, apiLevel, apiLevel, fingerprint, zone, Map.of());
    }
}
