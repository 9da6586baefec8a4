package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import org.jspecify.annotations.Nullable;

/**
 * Something that an app did or suffered, beside the lives of its services.
 *
 * @param app its package, or {@code system} for system_server
 * @param to null for a moment; equal to the end of what is known for a span that goes on
 * @param label a few words, such as {@code Cart resumed}
 * @param activity what the main thread did, for {@link Kind#MAIN_THREAD} alone
 */
public record AppEvent(
        Kind kind,
        String app,
        @Nullable Integer pid,
        Moment from,
        @Nullable Moment to,
        String label,
        TraceEvidence.@Nullable Activity activity,
        Basis basis,
        Quote quote) {
    public enum Kind {
        /** The app is the top app. */
        TOP,
        /** A process of it has a service in the foreground. */
        FOREGROUND,
        JOB,
        ACTIVITY,
        BROADCAST,
        GC,
        SKIPPED_FRAMES,
        CRASH,
        MAIN_THREAD,
        /** A dump shows late messages, a barrier or a service's timer. */
        MESSAGE_QUEUE
    }

    /** An event that a line states. */
    public static AppEvent of(
            Kind kind, String app, @Nullable Integer pid, Moment from, @Nullable Moment to, String label, Quote quote) {
        return new AppEvent(kind, app, pid, from, to, label, null, Basis.OBSERVED, quote);
    }
}
