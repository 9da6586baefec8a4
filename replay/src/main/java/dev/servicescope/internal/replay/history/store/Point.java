package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.Moment;

/** A place in the order of happening. Several points can share a moment; {@code order} tells them apart. */
public record Point(Moment time, long order) implements Comparable<Point> {
    /** After everything at that moment. Reports print milliseconds, so a whole millisecond covers its fractions. */
    static Point through(Moment time) {
        boolean whole = time.timed() && Math.floorMod(time.micros(), 1_000) == 0;
        return new Point(whole ? time.plusMicros(999) : time, Long.MAX_VALUE);
    }

    @Override
    public int compareTo(Point other) {
        int byTime = Long.compare(time.micros(), other.time.micros());
        return byTime != 0 ? byTime : Long.compare(order, other.order);
    }
}
