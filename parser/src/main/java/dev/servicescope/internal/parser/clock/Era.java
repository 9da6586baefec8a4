package dev.servicescope.internal.parser.clock;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Spans of one stream during which the device's clock was not set back. */
final class Era {
    final List<Span> spans = new ArrayList<>();

    /** Lines with a stamp far from those around them, each with the span that it follows. */
    final Map<Span, Span> strays = new LinkedHashMap<>();

    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    long shift;
    int lines;

    void add(Span span) {
        spans.add(span);
        min = Math.min(min, span.min + span.toWall);
        max = Math.max(max, span.max + span.toWall);
        lines += span.lines;
    }

    /** Moves the spans from this index on to the strays. */
    void moveToStrays(int from) {
        List<Span> tail = spans.subList(from, spans.size());
        for (Span span : tail) {
            strays.put(span, spans.get(from - 1));
        }
        tail.clear();
        max = last().max + last().toWall;
    }

    Span first() {
        return spans.get(0);
    }

    Span last() {
        return spans.get(spans.size() - 1);
    }

    /** How far a local time lies outside the era. */
    long distance(long wall) {
        return Math.max(0, Math.max(min - wall, wall - max));
    }
}
