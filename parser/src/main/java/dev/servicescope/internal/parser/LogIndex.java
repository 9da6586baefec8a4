package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.clock.Span;
import dev.servicescope.internal.parser.rows.ScannedText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Finds log lines by time, across all sources. */
final class LogIndex {
    private record Stretch(ScannedText text, Span span, long from, long to) {}

    private final List<Stretch> stretches = new ArrayList<>();
    private final List<ScannedText> untimed = new ArrayList<>();

    /** The latest end among the stretches up to each index, which never falls and so can be searched. */
    private final long[] reach;

    LogIndex(List<ScannedText> texts) {
        for (ScannedText text : texts) {
            for (Span span : text.timing().spans()) {
                // Formats round differently, so a stretch covers whole milliseconds.
                stretches.add(new Stretch(
                        text,
                        span,
                        span.earliest().micros() - 1_000,
                        span.latest().micros() + 1_000));
            }
            if (text.timing().spans().isEmpty() && text.firstEntry() >= 0) {
                untimed.add(text);
            }
        }
        stretches.sort(Comparator.comparingLong(Stretch::from));
        reach = new long[stretches.size()];
        for (int index = 0; index < reach.length; index++) {
            reach[index] = Math.max(stretches.get(index).to(), index == 0 ? Long.MIN_VALUE : reach[index - 1]);
        }
    }

    /** Whether the capture has several buffers or files, which may repeat each other's lines. */
    boolean hasSeveralStreams() {
        for (Stretch stretch : stretches) {
            if (stretch.span().stream() != stretches.get(0).span().stream()) {
                return true;
            }
        }
        return false;
    }

    List<Line> linesOf(int pid, Moment from, Moment to, int limit) {
        List<Found> found = new ArrayList<>();
        long until = to.micros();
        for (int index = firstReaching(from.micros()); index < reach.length; index++) {
            Stretch stretch = stretches.get(index);
            if (stretch.from() > until) {
                break;
            } else if (stretch.to() >= from.micros()) {
                int end = stretch.text().endOfEntry(stretch.span().lastRow());
                for (int row = stretch.span().firstRow(); row < end; row++) {
                    Line line =
                            stretch.text().writtenBy(row, pid) ? stretch.text().line(row) : null;
                    if (line != null
                            && line.time().compareTo(from) >= 0
                            && line.time().micros() <= until) {
                        found.add(new Found(line, stretch.span().stream()));
                    }
                }
                if (found.size() / 2 > limit) {
                    List<Line> first = distinct(found, limit);
                    until = first.size() < limit || limit == 0
                            ? until
                            : first.get(limit - 1).time().micros();
                }
            }
        }
        for (ScannedText text : untimed) {
            addUntimed(text, pid, from, to, found.size() + (long) limit, found);
        }
        return distinct(found, limit);
    }

    /** Timed lines only. */
    List<Line> linesBy(Set<Integer> writers, Predicate<Line> wanted) {
        List<Found> found = new ArrayList<>();
        for (Stretch stretch : stretches) {
            for (int row = stretch.span().firstRow(); row <= stretch.span().lastRow(); row++) {
                Line line = writers.contains(stretch.text().writerOf(row))
                        ? stretch.text().line(row)
                        : null;
                if (line != null && wanted.test(line)) {
                    found.add(new Found(line, stretch.span().stream()));
                }
            }
        }
        return distinct(found, Integer.MAX_VALUE);
    }

    private record Found(Line line, int stream) {}

    /** Rows without times lie one microsecond apart. */
    private static void addUntimed(ScannedText text, int pid, Moment from, Moment to, long most, List<Found> found) {
        long base = text.line(0).time().micros();
        long end = Math.min(text.lineCount(), to.micros() - base + 1);
        for (long row = Math.max(0, from.micros() - base); row < end && found.size() < most; row++) {
            if (text.writtenBy((int) row, pid)) {
                found.add(new Found(text.line((int) row), 0));
            }
        }
    }

    private static List<Line> distinct(List<Found> found, int limit) {
        found.sort(Comparator.comparingInt(Found::stream));
        Repeats repeats = new Repeats();
        List<Line> lines = new ArrayList<>();
        for (Found each : found) {
            LogHeader header = each.line().header();
            if (header != null && !repeats.seenBefore(each.line(), header, each.stream())) {
                lines.add(each.line());
            }
        }
        lines.sort(Comparator.comparing(Line::time));
        return List.copyOf(lines.subList(0, Math.min(limit, lines.size())));
    }

    private int firstReaching(long micros) {
        return BinarySearch.countWhile(reach.length, index -> reach[index] < micros);
    }
}
