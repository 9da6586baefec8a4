package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An event while the replay runs: a later line about the same happening can still add to it. */
final class Entry {
    final Point point;
    final EventType type;

    /** Replaced, not changed, so that the finished event can share it. */
    List<Quote> evidence;

    Basis basis;
    String why;

    @Nullable
    Long durationMicros;

    Entry(Point point, EventType type, Basis basis, String why, Quote quote) {
        this.evidence = List.of(quote);
        this.point = point;
        this.type = type;
        this.basis = basis;
        this.why = why;
    }

    void cite(Quote quote) {
        if (!evidence.contains(quote)) {
            evidence = Stream.concat(evidence.stream(), Stream.of(quote)).toList();
        }
    }
}
