package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.clock.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gives each row of a source its span, its section and, when it has no stamp, a place on the axis. */
final class RowTimes {
    private static final long LONGEST_REPORT = 3_600_000_000L;

    private final Outline outline;
    private final int[] spanRows;
    private final int[] sectionRows;
    private final @Nullable Moment[] sectionTimes;
    private long untimedBase;

    RowTimes(Outline outline) {
        this.outline = outline;
        spanRows = new int[outline.spans.size()];
        for (int index = 0; index < spanRows.length; index++) {
            spanRows[index] = outline.spans.get(index).firstRow();
        }
        sectionRows = new int[outline.sections.size() - 1];
        for (int index = 0; index < sectionRows.length; index++) {
            sectionRows[index] = outline.sections.get(index + 1).firstRow();
        }
        sectionTimes = new Moment[outline.sections.size()];
    }

    /** A bugreport's dumps are taken after it began and after the logs above them. */
    void place(Clock clock, long untimedStart) {
        untimedBase = untimedStart;
        Moment began = outline.hints.reportStart == null ? null : clock.ofLocal(outline.hints.reportStart);
        Moment latest = began;
        int next = 0;
        for (int index = 0; index < sectionTimes.length; index++) {
            Section section = outline.sections.get(index);
            for (; next < spanRows.length && spanRows[next] < section.firstRow(); next++) {
                Moment end = outline.spans.get(next).latest();
                boolean plausible = began == null || end.micros() - began.micros() < LONGEST_REPORT;
                latest = plausible && (latest == null || end.compareTo(latest) > 0) ? end : latest;
            }
            boolean ownTime = outline.bugreport && index > 0 && (!section.log() || section.title() == null);
            sectionTimes[index] = ownTime ? latest : null;
        }
    }

    Section section(int row) {
        return outline.sections.get(floor(sectionRows, row) + 1);
    }

    @Nullable
    Moment ofSection(int row) {
        return sectionTimes[floor(sectionRows, row) + 1];
    }

    /** The span that holds a row or comes before it; the first for a row above them all. */
    Span span(int row) {
        return outline.spans.get(Math.max(0, floor(spanRows, row)));
    }

    boolean hasSpans() {
        return spanRows.length > 0;
    }

    Moment untimed(int row) {
        long micros = untimedBase + row;
        if (spanRows.length > 0) {
            Span span = span(row);
            micros = (row < span.firstRow() ? span.earliest() : span.latest()).micros() + row - span.firstRow();
        }
        return new Moment(micros, micros, Moment.Kind.UNTIMED);
    }

    private static int floor(int[] starts, int row) {
        int found = Arrays.binarySearch(starts, row);
        return found >= 0 ? found : -found - 2;
    }
}
