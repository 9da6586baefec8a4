package dev.servicescope.internal.replay.finding;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.history.Basis;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The working behind a finding. Every part may be empty.
 *
 * @param story what happened, in time order
 * @param stack the stuck or crashing thread, innermost frame first, and {@code stackTitle} which thread that is
 * @param waitChain from the stuck thread to the root of its wait
 */
public record Explanation(
        Fault fault,
        Mechanism mechanism,
        List<Step> story,
        @Nullable DeadlineUse deadline,
        @Nullable String stackTitle,
        List<ShownFrame> stack,
        List<Wait> waitChain,
        List<String> reasonsFor,
        List<String> reasonsAgainst) {
    /** Whose problem it is. */
    public enum Fault {
        APP,
        LIBRARY,
        DEVICE,
        UNKNOWN
    }

    public record Step(
            Moment time, String text, Basis basis, @Nullable Quote quote) {}

    /**
     * Where a deadline's time went.
     *
     * @param name such as "startForeground deadline"
     * @param parts consecutive from the arming; together no longer than {@code usedMs}
     */
    public record DeadlineUse(
            String name, long limitMs, @Nullable Moment armedAt, long usedMs, List<Part> parts) {}

    public record Part(String label, long durationMs, Basis basis) {}

    public record ShownFrame(String text, Owner owner, boolean blamed, boolean nativeCode, Quote quote) {}

    public enum Owner {
        APP,
        LIBRARY,
        PLATFORM
    }

    /** @param doing such as "waits for the Vault lock" */
    public record Wait(
            @Nullable String process,
            String thread,
            String doing,
            @Nullable String frame,
            Quote quote) {}
}
