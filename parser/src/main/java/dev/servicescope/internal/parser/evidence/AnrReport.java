package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.wording.FailureWordings;
import dev.servicescope.internal.parser.wording.Statement;
import org.jspecify.annotations.Nullable;

/**
 * One report of an ANR. The same ANR usually has several, in different forms.
 *
 * @param reason the system's stated reason, and {@code reasonQuote} its line
 * @param activity the activity in "ANR in process (activity)"
 * @param stacks the threads that came with this report; such a snapshot is not evidence of its own as well
 * @param statement what the reason says
 */
public record AnrReport(
        Origin origin,
        Form form,
        @Nullable String process,
        @Nullable Integer pid,
        @Nullable String reason,
        @Nullable Quote reasonQuote,
        @Nullable Component activity,
        @Nullable String errorId,
        @Nullable SystemLoad load,
        @Nullable StackSnapshot stacks,
        Statement statement)
        implements Evidence {

    public AnrReport(
            Origin origin,
            Form form,
            @Nullable String process,
            @Nullable Integer pid,
            @Nullable String reason,
            @Nullable Quote reasonQuote,
            @Nullable Component activity,
            @Nullable String errorId,
            @Nullable SystemLoad load,
            @Nullable StackSnapshot stacks) {
        this(
                origin,
                form,
                process,
                pid,
                reason,
                reasonQuote,
                activity,
                errorId,
                load,
                stacks,
                FailureWordings.inReason(reason));
    }

    /** When the system raised the ANR. "ANR in" is written later, and may say by how much. */
    public Moment raisedAt() {
        Long delay = load == null || form != Form.BLOCK ? null : load.reportDelayMs();
        return delay == null ? time() : time().plusMillis(-delay);
    }

    public enum Form {
        /** {@code am_anr}. */
        EVENT,
        /** "ANR in", written only after the stacks were dumped. */
        BLOCK,
        /** A file of {@code /data/anr}, or a bugreport's VM TRACES AT LAST ANR. */
        TRACE_FILE,
        DROPBOX,
        /** From Play Console, Crashlytics, Sentry, Bugsnag or an issue. */
        PASTED,
        /** The counters in a Perfetto trace. */
        PERFETTO,
        /** The system saw the timeout and dropped the ANR, since the app was crashing, dead or already in one. */
        SKIPPED
    }
}
