package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.EventType;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An event while the replay runs: a later line about the same happening can still add to it. */
public final class TrackedEvent {
    public final Point point;
    public final EventType type;

    /** Replaced, not changed, so that the finished event can share it. */
    public List<Quote> evidence;

    public Basis basis;
    public String why;

    @Nullable
    public Long durationMicros;

    TrackedEvent(Point point, EventType type, Basis basis, String why, Quote quote) {
        this.evidence = List.of(quote);
        this.point = point;
        this.type = type;
        this.basis = basis;
        this.why = why;
    }

    public void cite(Quote quote) {
        if (!evidence.contains(quote)) {
            evidence = Stream.concat(evidence.stream(), Stream.of(quote)).toList();
        }
    }
}
