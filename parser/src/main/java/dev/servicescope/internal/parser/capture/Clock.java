package dev.servicescope.internal.parser.capture;

import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Converts between the ways a capture tells time. */
public interface Clock {
    /** The first log line's moment; null when the capture has no log lines. */
    @Nullable
    Moment start();

    /** The last log line's moment; null when the capture has no log lines. */
    @Nullable
    Moment end();

    /** The moment at a position of the axis. */
    Moment at(long micros);

    /** A full local date and time, as thread dumps and exit-info print it, on the same axis as the log lines. */
    Moment ofLocal(LocalDateTime local);

    /** An instant, in the device's zone (UTC where the zone is unknown). */
    Moment ofEpochMicros(long epochMicros);

    /**
     * A time as a user types it: with or without year, date and fraction.
     *
     * @throws IllegalArgumentException with a message that shows the accepted forms
     */
    Moment parse(String text);
}
