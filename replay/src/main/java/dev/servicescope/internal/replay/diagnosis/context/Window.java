package dev.servicescope.internal.replay.diagnosis.context;

import dev.servicescope.internal.parser.capture.Moment;
import java.util.Objects;

/** A stretch of time. In a capture with no clock it only orders things, and every length in it is 0. */
public record Window(Moment from, Moment to) {
    public static Window before(Moment end, long millis) {
        return new Window(end.plusMillis(-millis), end);
    }

    public static Window after(Moment start, long millis) {
        return new Window(start, start.plusMillis(millis));
    }

    public Window widened(long earlierMs, long laterMs) {
        return new Window(from.plusMillis(-earlierMs), to.plusMillis(laterMs));
    }

    public long millis() {
        return Math.max(0, Objects.requireNonNullElse(to.millisSince(from), 0L));
    }

    public long sharedMicros(Window other) {
        boolean timed = to.timed() && other.to.timed();
        long shared = Math.min(to.micros(), other.to.micros()) - Math.max(from.micros(), other.from.micros());
        return timed ? Math.max(0, shared) : 0;
    }

    public long sharedMillis(Window other) {
        return sharedMicros(other) / 1_000;
    }

    /** Whether that much time is at least half of this window. */
    public boolean mostlyTakenBy(long millis) {
        return millis > 0 && millis * 2 >= millis();
    }
}
