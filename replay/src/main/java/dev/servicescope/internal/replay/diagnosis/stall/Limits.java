package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.NavigableSet;
import java.util.TreeSet;

/** The lengths that a deadline can have on one device. */
public final class Limits {
    /** Tells the two execution limits apart, whatever a device multiplies them by. */
    public static final long BACKGROUND_CALLER_MS = Rules.of(Rules.NEWEST_API).get(Rules.Limit.EXECUTION_BACKGROUND);

    private Limits() {}

    /** The startForeground deadline on each API level that the capture allows, shortest first. */
    public static NavigableSet<Long> startForeground(Device device) {
        return possible(device, Rules.Limit.START_FOREGROUND);
    }

    /** The execution limits for a foreground and for a background caller, shortest first. */
    public static NavigableSet<Long> execution(Device device) {
        NavigableSet<Long> limits = possible(device, Rules.Limit.EXECUTION_FOREGROUND);
        limits.addAll(possible(device, Rules.Limit.EXECUTION_BACKGROUND));
        return limits;
    }

    private static NavigableSet<Long> possible(Device device, Rules.Limit limit) {
        NavigableSet<Long> limits = new TreeSet<>();
        for (int api = device.minApi();
                api <= Math.max(device.minApi(), Math.min(device.maxApi(), Rules.NEWEST_API));
                api++) {
            limits.add(Rules.of(api, device.settings()).get(limit));
        }
        return limits;
    }

    /** How far to look back for the cause where no timer was replayed: the shortest limit of the kind. */
    static long shortest(Kind kind) {
        return switch (kind) {
            case ANR_SERVICE -> 20_000;
            case ANR_STARTUP -> 15_000;
            case ANR_BROADCAST, ANR_PROVIDER -> 10_000;
            case ANR_JOB -> 8_000;
            default -> 5_000;
        };
    }
}
