package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread at one moment.
 *
 * @param tid the runtime's thread id, and {@code sysTid} the kernel's
 * @param state as the dump spells it: {@code Blocked}, {@code MONITOR}, {@code timed waiting}
 * @param kernelState {@code R}, {@code S} or {@code D}
 * @param runNanos time on a CPU since the thread began, and {@code runQueueNanos} time spent waiting for one
 * @param waitChannel the kernel function it slept in, from "Waiting Channels"
 * @param frames innermost first
 */
public record ThreadStack(
        String name,
        boolean main,
        @Nullable Integer tid,
        @Nullable Integer sysTid,
        @Nullable String state,
        @Nullable String kernelState,
        @Nullable Long runNanos,
        @Nullable Long runQueueNanos,
        @Nullable String waitChannel,
        List<Frame> frames,
        Quote quote) {}
