package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.parser.capture.Component;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened in a simulation.
 *
 * @param type a callback as it begins, {@code anr}, {@code crash}, {@code call}, or a step of the engine's own
 * @param process where it ran; for a connection's callback, the client
 * @param startId set for onStartCommand and onTimeout
 */
public record SimulationStep(
        long atMs,
        String type,
        @Nullable Component component,
        @Nullable String process,
        @Nullable Integer startId,
        String detail) {
    public boolean failure() {
        return type.equals("anr") || type.equals("crash");
    }

    public boolean callback() {
        return type.startsWith("on");
    }

    /** A duration as a scenario writes it: {@code 20s}, {@code 1m30s}, {@code 250ms}. */
    public static String duration(long ms) {
        String text = part(ms / 3_600_000, "h")
                + part(ms / 60_000 % 60, "m")
                + part(ms / 1000 % 60, "s")
                + part(ms % 1000, "ms");
        return text.isEmpty() ? "0s" : text;
    }

    private static String part(long count, String unit) {
        return count == 0 ? "" : count + unit;
    }
}
