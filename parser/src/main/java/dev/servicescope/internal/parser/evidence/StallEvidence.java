package dev.servicescope.internal.parser.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A line that bears on why a process stopped answering. */
public sealed interface StallEvidence extends Evidence {
    /** "Shutting down VM": an exception has left the main thread's loop, whether or not a crash is logged. */
    record MainLooperEnded(Origin origin, int pid) implements StallEvidence {}

    /** Every binder thread of a process was taken. The line is written when one is free again. */
    record BinderPoolStarved(Origin origin, int pid, long durationMs) implements StallEvidence {}

    /** @param gained a window took the input focus; otherwise it lost it */
    record FocusChanged(Origin origin, boolean gained, String window) implements StallEvidence {}

    /**
     * The Watchdog found threads of system_server stuck.
     *
     * @param threads their names, the first-named first
     * @param stacks the stacks that came with this report
     */
    record WatchdogReport(
            Origin origin,
            @Nullable Integer pid,
            Outcome outcome,
            List<String> threads,
            @Nullable StackSnapshot stacks) implements StallEvidence {

        /** Gravest first. */
        public enum Outcome {
            KILLED,
            /** A dump that may be the early one or the last. */
            UNSTATED,
            /** The early dump, taken long before the limit. */
            WARNED
        }
    }
}
