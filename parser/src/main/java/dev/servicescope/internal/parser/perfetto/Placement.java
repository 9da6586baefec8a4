package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Origin;

/**
 * Puts a trace's facts on the capture's clock.
 *
 * @param origin the moment at which the trace's clock read {@code originNanos}
 */
record Placement(String source, Moment origin, long originNanos) {
    Moment at(long nanos) {
        return origin.plusMicros(Math.floorDiv(nanos - originNanos, 1_000));
    }

    Quote quote(String text) {
        return new Quote(source, -1, null, text);
    }

    Origin originOf(Slice slice) {
        return new Origin(
                at(slice.start()),
                quote(slice.name()),
                slice.thread().pid(),
                slice.thread().tid());
    }
}
