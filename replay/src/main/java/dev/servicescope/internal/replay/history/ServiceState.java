package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A ServiceRecord at one moment. Null stands for unknown.
 *
 * @param life without its id before the first line that gives it: earlier lines may be about an earlier record
 * @param basis how it is known that the record was alive
 * @param pendingStarts start ids, as are {@code deliveredStarts}
 * @param executing the callback in progress, or {@code unknown} where only the nesting is known
 * @param evidence the lines behind the last change
 * @param inferred the facts that have a value which no line shows for this moment
 */
public record ServiceState(
        ServiceLife life,
        @Nullable Integer pid,
        @Nullable Boolean started,
        @Nullable Boolean foreground,
        Basis basis,
        @Nullable List<Integer> pendingStarts,
        @Nullable List<Integer> deliveredStarts,
        @Nullable String executing,
        @Nullable Moment restartAt,
        List<Connection> connections,
        List<Timer> timers,
        List<Quote> evidence,
        Set<Fact> inferred) {
    /** The facts that can be less certain than the record's being alive. */
    public enum Fact {
        /** Its id and user. */
        IDENTITY,
        PID,
        STARTED,
        FOREGROUND,
        STARTS,
        EXECUTING,
        RESTART_AT
    }
    /**
     * @param flags the names of the {@code BIND_} flags, such as {@code AUTO_CREATE}
     * @param boundAt null for a connection that only a dump shows; {@code bounds} then says between when it was made
     */
    public record Connection(
            @Nullable String record,
            @Nullable String client,
            @Nullable List<String> flags,
            @Nullable Moment boundAt,
            @Nullable Bounds bounds,
            Basis basis,
            List<Quote> evidence) {}

    /** @param earliest null where neither the record's nor the client's age is known */
    public record Bounds(@Nullable Moment earliest, Moment latest) {}

    /** @param leftMs negative once overdue */
    public record Timer(Deadline deadline, @Nullable Long leftMs) {}
}
