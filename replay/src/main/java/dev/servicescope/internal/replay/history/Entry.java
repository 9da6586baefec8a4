package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Quote;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An event while the replay runs: a later line about the same happening can still add to it. */
final class Entry {
    final Point point;
    final EventType type;
    final List<Quote> evidence = new ArrayList<>(1);
    Basis basis;
    String why;

    @Nullable
    Long durationMicros;

    Entry(Point point, EventType type, Basis basis, String why) {
        this.point = point;
        this.type = type;
        this.basis = basis;
        this.why = why;
    }

    void cite(Quote quote) {
        if (!evidence.contains(quote)) {
            evidence.add(quote);
        }
    }
}
