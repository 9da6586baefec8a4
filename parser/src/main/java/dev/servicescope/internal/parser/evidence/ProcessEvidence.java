package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.wording.FailureWordings;
import dev.servicescope.internal.parser.wording.Statement;
import org.jspecify.annotations.Nullable;

/** A step in a process's life. The text log and the event log may each report the same step. */
public sealed interface ProcessEvidence extends Evidence {
    /** @param reason {@code service}, {@code broadcast}, {@code activity} and so on; {@code component} caused it */
    record Started(
            Origin origin,
            int pid,
            String process,
            @Nullable Integer user,
            String reason,
            @Nullable Component component)
            implements ProcessEvidence {}

    record Attached(Origin origin, int pid, String process) implements ProcessEvidence {}

    record AttachTimedOut(Origin origin, int pid, String process) implements ProcessEvidence {}

    record Died(Origin origin, int pid, String process) implements ProcessEvidence {}

    /** @param lowMemory the low-memory killer did it */
    record Killed(Origin origin, int pid, String process, String reason, boolean lowMemory) implements ProcessEvidence {
        /** Null unless the kill ended a background ANR. */
        public @Nullable Statement anr() {
            return reason.startsWith("bg anr") ? FailureWordings.inReason(reason) : null;
        }
    }

    record Frozen(Origin origin, int pid, String process, boolean frozen) implements ProcessEvidence {}

    record ForceStopped(
            Origin origin, String packageName, @Nullable Integer user, String reason) implements ProcessEvidence {}

    record CrashedTooOften(Origin origin, String process) implements ProcessEvidence {}

    /**
     * An entry of {@code dumpsys activity exit-info}, dated by its own timestamp.
     *
     * @param reason the number of an {@code ApplicationExitInfo.REASON_} constant
     */
    record Exited(
            Origin origin,
            int pid,
            String process,
            int reason,
            String label,
            @Nullable String description) implements ProcessEvidence {}
}
