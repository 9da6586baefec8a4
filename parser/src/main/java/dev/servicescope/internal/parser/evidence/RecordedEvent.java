package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import org.jspecify.annotations.Nullable;

/**
 * An entry of one of the histories that the system keeps for itself. They reach back before the log, and repeat each
 * other and the log.
 *
 * @param name a job's tag, else a package
 * @param service null where the entry names none
 * @param job what only the job history says
 */
public record RecordedEvent(
        Origin origin,
        Book book,
        What what,
        Edge edge,
        int user,
        String name,
        @Nullable Component service,
        @Nullable Job job,
        Dating dating)
        implements DumpEvidence {
    /** Which history it is from. The job history and the usage events are dated by the clock as it was last set. */
    public enum Book {
        BATTERY_HISTORY,
        JOB_HISTORY,
        USAGE_EVENTS
    }

    public enum What {
        JOB,
        FOREGROUND_SERVICE,
        TOP_APP
    }

    public enum Edge {
        BEGINS,
        /** It had begun when the history did. */
        GOES_ON,
        ENDS
    }

    /** @param timedOut the system gave up waiting for the service or the job */
    public record Job(@Nullable Integer id, @Nullable String stopReason, boolean timedOut) {}

    /**
     * @param errorMs how far off the time can be
     * @param anchor entries of one book with the same anchor are off by the same amount
     */
    public record Dating(long errorMs, int anchor) {}

    public RecordedEvent at(Moment time) {
        return new RecordedEvent(
                new Origin(time, quote(), origin.writerPid(), origin.writerTid()),
                book,
                what,
                edge,
                user,
                name,
                service,
                job,
                dating);
    }
}
