package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.history.Durations;
import org.jspecify.annotations.Nullable;

/** The scheduler's totals for a thread that has spent far longer waiting for a CPU than on one, over its whole life. */
public record RunQueueTime(long ranMs, long queuedMs, Quote quote) {
    private static final long LONG_QUEUE_MS = 5_000;

    /** Null for a thread that was not kept waiting. */
    public static @Nullable RunQueueTime of(@Nullable StuckThread stuck) {
        ThreadStack thread = stuck == null ? null : stuck.sample().thread();
        Long ran = thread == null ? null : thread.runNanos();
        Long queued = thread == null ? null : thread.runQueueNanos();
        return thread == null || ran == null || queued == null || queued / 1_000_000 < LONG_QUEUE_MS || queued / 2 < ran
                ? null
                : new RunQueueTime(ran / 1_000_000, queued / 1_000_000, thread.quote());
    }

    public String clause() {
        return "the main thread has waited " + Durations.of(queuedMs)
                + " for a CPU since the process began, and run for only " + Durations.of(ranMs);
    }
}
