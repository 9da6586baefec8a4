package dev.servicescope.internal.parser.clock;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.logcat.StampKind;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Neighbouring log lines whose stamps lie close together, so that one offset takes them all to the clock. */
public final class Span {
    /** Lines come out of order by a few seconds; a larger step means something. */
    static final long DISORDER = 10_000_000;

    private static final int MOST_LINES = 512;

    /** What stands between a span and the one before it. */
    public enum Boundary {
        NONE,
        /** A buffer marker, a title or other text: the lines may come from elsewhere. */
        TEXT,
        SECTION
    }

    final StampKind kind;
    final Boundary boundary;
    final boolean previousBoot;
    final long first;
    long last;
    long min;
    long max;
    int lines;
    int eventLines;

    long toWall;
    long toAxis;
    Moment.Kind shown = Moment.Kind.UNTIMED;
    int stream;
    boolean stray;

    @Nullable
    ZoneOffset offset;

    private final int firstRow;
    private int lastRow;
    private boolean repeats;

    public Span(int firstRow, StampKind kind, long stamp, Boundary boundary, boolean previousBoot) {
        this.firstRow = firstRow;
        this.kind = kind;
        this.boundary = boundary;
        this.previousBoot = previousBoot;
        first = last = min = max = stamp;
    }

    /** Whether a line's stamp fits here. */
    public boolean continuesWith(StampKind next, long stamp) {
        boolean mayRepeat = stamp < last && (stamp == first || last - stamp > Calendar.SECOND);
        return next == kind && lines < MOST_LINES && Math.abs(stamp - last) <= DISORDER && !mayRepeat;
    }

    public void add(int row, long stamp, boolean event) {
        lastRow = row;
        last = stamp;
        min = Math.min(min, stamp);
        max = Math.max(max, stamp);
        lines++;
        eventLines += event ? 1 : 0;
    }

    public int firstRow() {
        return firstRow;
    }

    public int lastRow() {
        return lastRow;
    }

    public StampKind kind() {
        return kind;
    }

    public boolean previousBoot() {
        return previousBoot;
    }

    /** Whether this begins before the other ends. */
    public boolean stepsBackFrom(Span other) {
        return kind == other.kind && first < other.last;
    }

    /** Whether this covers the stamp with which the other begins. */
    public boolean coversStartOf(Span other) {
        return kind == other.kind && min <= other.first && other.first <= max;
    }

    /** Notes that the span's first line stands earlier in the file too. */
    public void markRepeat() {
        repeats = true;
    }

    /** Notes the offset that {@code -v zone} printed. */
    public void printedWith(ZoneOffset printed) {
        offset = printed;
    }

    boolean repeats() {
        return repeats;
    }

    /** Spans of one stream were written one after another; streams overlap, and may hold the same lines. */
    public int stream() {
        return stream;
    }

    public Moment moment(long stamp) {
        return new Moment(stamp + toWall + toAxis, stamp + toWall, shown);
    }

    public Moment earliest() {
        return moment(min);
    }

    public Moment latest() {
        return moment(max);
    }

    long wallFirst() {
        return first + toWall;
    }

    long wallLast() {
        return last + toWall;
    }
}
