package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.replay.engine.Rules;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The lengths that a deadline can have on one device, shortest first: one for each API level that its capture allows.
 *
 * @param longestStartForegroundMs with the extension that a main thread can earn by waiting for a CPU
 */
public record DeadlineLimits(
        NavigableSet<Long> startForeground,
        NavigableSet<Long> execution,
        NavigableSet<Long> anrDelay,
        long longestStartForegroundMs,
        boolean servicesWaitForApplication) {
    /** How late a timer can fire on a device that keeps up. */
    public static final long SLACK_MS = 1_500;
    /** A timer never fires early, but the line that dates its arming can be written this long after it. */
    public static final long STAMP_MS = 100;

    public static DeadlineLimits of(Device device) {
        NavigableSet<Long> startForeground = new TreeSet<>();
        NavigableSet<Long> execution = new TreeSet<>();
        NavigableSet<Long> anrDelay = new TreeSet<>();
        long longest = 0;
        boolean wait = true;
        int oldest = device.apiLevel() != null ? device.apiLevel() : device.minApi();
        int newest = device.apiLevel() != null ? oldest : Math.min(device.maxApi(), Rules.NEWEST_API);
        for (int api = oldest; api <= Math.max(oldest, newest); api++) {
            Rules rules = Rules.of(api, device.settings());
            startForeground.add(rules.get(Rules.Limit.START_FOREGROUND));
            execution.add(rules.get(Rules.Limit.EXECUTION_FOREGROUND));
            execution.add(rules.get(Rules.Limit.EXECUTION_BACKGROUND));
            anrDelay.add(rules.get(Rules.Limit.START_FOREGROUND_ANR_DELAY));
            longest = Math.max(
                    longest,
                    rules.get(Rules.Limit.START_FOREGROUND)
                            * (rules.has(Rules.Trait.START_FOREGROUND_EXTENDED) ? 2 : 1));
            wait &= rules.has(Rules.Trait.SERVICES_WAIT_FOR_APPLICATION);
        }
        return new DeadlineLimits(startForeground, execution, anrDelay, longest, wait);
    }

    /** The limit that has just run out after that long, if there is one. */
    public static @Nullable Long reached(NavigableSet<Long> limits, long usedMs) {
        Long limit = limits.floor(usedMs + STAMP_MS);
        return limit != null && usedMs - limit <= SLACK_MS ? limit : null;
    }

    /** Whether no startForeground deadline can have run out after that long. */
    public boolean tooSoon(long usedMs) {
        return usedMs + STAMP_MS < startForeground.first();
    }

    @Nullable
    public Long onlyStartForeground() {
        return startForeground.size() == 1 ? startForeground.first() : null;
    }
}
