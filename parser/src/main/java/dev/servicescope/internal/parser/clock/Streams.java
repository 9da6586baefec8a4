package dev.servicescope.internal.parser.clock;

import dev.servicescope.internal.parser.logcat.StampKind;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides what each step back in time means. It is another stream (a second buffer or dump, to be merged by time), a
 * few stray stamps, or the clock being set back, which begins a new era of the same stream.
 */
final class Streams {
    private static final long MINUTE = 60 * Calendar.SECOND;
    private static final long HOUR = 60 * MINUTE;
    private static final int LOOK = 64;
    private static final int FEW_LINES = 50;

    private final List<Span> spans;
    private final List<List<Era>> streams = new ArrayList<>();
    private Era era = new Era();

    private Streams(List<Span> spans) {
        this.spans = spans;
    }

    static List<List<Era>> of(List<Span> spans) {
        Streams split = new Streams(spans);
        for (int index = 0; index < spans.size(); ) {
            index = split.place(index);
        }
        return split.streams;
    }

    /** Places one span, or a run of strays, and returns the index of the next. */
    private int place(int index) {
        Span span = spans.get(index);
        if (index == 0 || span.boundary == Span.Boundary.SECTION || span.kind != era.last().kind) {
            beginStream();
        } else if (span.repeats()) {
            beginStream();
        } else if (era.last().wallLast() - span.wallFirst() > Span.DISORDER && !resumesAfterFutureStamps(index)) {
            int resumed = resumption(index);
            if (resumed > 0) {
                spans.subList(index, resumed).forEach(stray -> era.strays.put(stray, era.last()));
                era.add(spans.get(resumed));
                return resumed + 1;
            } else if (span.boundary == Span.Boundary.TEXT ? !restartsClock(span) : isAnotherBuffer(index)) {
                beginStream();
            } else {
                era = new Era();
                streams.get(streams.size() - 1).add(era);
            }
        }
        era.add(span);
        return index + 1;
    }

    private void beginStream() {
        era = new Era();
        streams.add(new ArrayList<>(List.of(era)));
    }

    /** Whether the clock fell back to New Year, as after a reboot, which also prints a buffer marker. */
    private boolean restartsClock(Span span) {
        int day = LocalDate.ofEpochDay(Math.floorDiv(span.wallFirst(), Calendar.DAY))
                .getDayOfYear();
        return span.kind != StampKind.UPTIME
                && (day == 1 || day >= 365)
                && era.min - span.wallFirst() > 2 * Calendar.DAY;
    }

    /** The index at which the clock leaps back to where it was; -1 when it does not. */
    private int resumption(int index) {
        long left = era.last().wallLast();
        long step = left - spans.get(index).wallFirst();
        int lines = 0;
        for (int next = index + 1; next < Math.min(spans.size(), index + LOOK); next++) {
            Span before = spans.get(next - 1);
            Span span = spans.get(next);
            lines += before.lines;
            if (span.kind != before.kind || span.boundary == Span.Boundary.SECTION || span.repeats()) {
                return -1;
            } else if (span.wallFirst() >= left - Span.DISORDER) {
                boolean leaps = span.wallFirst() - before.wallLast() > step * 0.9;
                return leaps && (lines <= FEW_LINES || step > 2 * HOUR) ? next : -1;
            }
        }
        return -1;
    }

    /** Whether the last few lines had stamps far in the future and this span resumes before them. They become strays. */
    private boolean resumesAfterFutureStamps(int index) {
        long now = spans.get(index).wallFirst();
        List<Span> kept = era.spans;
        int lines = 0;
        for (int at = kept.size() - 1; at > 0 && lines + kept.get(at).lines <= FEW_LINES; at--) {
            lines += kept.get(at).lines;
            long left = kept.get(at - 1).wallLast();
            if (Math.abs(now - left) <= Span.DISORDER && kept.get(at).wallFirst() - left > 10 * MINUTE) {
                era.moveToStrays(at);
                return true;
            }
        }
        return false;
    }

    /** With no marker between them, two runs are different buffers if only one holds events or both end together. */
    private boolean isAnotherBuffer(int index) {
        Span span = spans.get(index);
        if (isEvents(span) != isEvents(era.last())) {
            return true;
        }
        int end = index;
        while (end + 1 < spans.size()
                && spans.get(end + 1).boundary != Span.Boundary.SECTION
                && spans.get(end + 1).wallFirst() >= spans.get(end).wallLast() - Span.DISORDER) {
            end++;
        }
        long step = era.max - span.wallFirst();
        return Math.abs(spans.get(end).wallLast() - era.max) < Math.min(MINUTE, step / 10);
    }

    private static boolean isEvents(Span span) {
        return span.eventLines * 2 > span.lines;
    }
}
