package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Heading;
import dev.servicescope.internal.parser.capture.Limits;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.clock.Span;
import dev.servicescope.internal.parser.clock.TimedText;
import dev.servicescope.internal.parser.encoding.LineDecoder;
import dev.servicescope.internal.parser.logcat.LogFormat;
import dev.servicescope.internal.parser.logcat.Transcript;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A scanned file. It can be outlined at once; its lines have times once the clock has placed it. */
public final class ScannedText {
    private static final int RANDOM_WINDOW = 4 << 10;
    private static final int SEQUENTIAL_WINDOW = 8 << 10;
    private static final int BATCH_ROWS = 4 << 10;
    private static final int READER_SLOTS = 16;
    private static final int SPANS_SEARCHED_FOR_REPEAT = 2_048;

    private final String name;
    private final Transcript transcript;
    private final Outline outline;
    private final RowTimes times;
    private final LineDecoder decoder;

    /** By thread, so that threads at different places in the file do not move each other's window. */
    private final AtomicReferenceArray<@Nullable RowReader> idleReaders = new AtomicReferenceArray<>(READER_SLOTS);

    ScannedText(String name, Transcript transcript, Outline outline) {
        this.name = name;
        this.transcript = transcript;
        this.outline = outline;
        times = new RowTimes(outline);
        decoder = new LineDecoder(transcript.content());
        markRepeats();
    }

    /** Marks spans that begin with a line seen earlier: the log was dumped twice, and its clock was not set back. */
    private void markRepeats() {
        List<Span> spans = outline.spans;
        long rowsLeft = lineCount() + 10_000L;
        for (int index = 1; index < spans.size() && rowsLeft > 0; index++) {
            Span span = spans.get(index);
            int oldest = span.stepsBackFrom(spans.get(index - 1)) ? index - SPANS_SEARCHED_FOR_REPEAT : index;
            for (int back = index - 1; back >= Math.max(0, oldest); back--) {
                Span earlier = spans.get(back);
                if (earlier.coversStartOf(span)) {
                    rowsLeft -= earlier.lastRow() - earlier.firstRow() + 1;
                    if (holds(earlier, text(span.firstRow()))) {
                        span.markRepeat();
                        break;
                    }
                }
            }
        }
    }

    private boolean holds(Span span, String text) {
        for (int row = span.firstRow(); row <= span.lastRow(); row++) {
            if (text(row).equals(text)) {
                return true;
            }
        }
        return false;
    }

    public String name() {
        return name;
    }

    public int lineCount() {
        return outline.rows.count();
    }

    public List<Heading> headings() {
        return TableOfContents.of(this, outline.sections);
    }

    public TimedText timing() {
        return new TimedText(name, outline.spans, outline.hints);
    }

    /** @param untimedStart where on the axis its rows go, if none of them has a time */
    public void place(Clock clock, long untimedStart) {
        times.place(clock, untimedStart);
    }

    public boolean isBugreport() {
        return outline.bugreport;
    }

    /** Null unless it is a bugreport or a log. One line such as {@code I/x: y} does not make a log. */
    public @Nullable String format() {
        if (transcript.format() != null || outline.bugreport) {
            return outline.bugreport ? "bugreport" : transcript.format();
        }
        LogFormat commonest = LogFormat.TAG;
        for (LogFormat format : LogFormat.values()) {
            commonest = outline.count(format) > outline.count(commonest) ? format : commonest;
        }
        return outline.count(commonest) > (commonest == LogFormat.TAG ? 1 : 0) ? commonest.label() : null;
    }

    public @Nullable Integer apiLevel() {
        return transcript.apiLevel();
    }

    /** The row of the first log line, or -1. */
    public int firstEntry() {
        return outline.firstEntry;
    }

    public int entries() {
        int entries = 0;
        for (LogFormat format : LogFormat.values()) {
            entries += outline.count(format);
        }
        return entries;
    }

    /** Lines in a bugreport's logs that are not log lines. */
    public int strayLines() {
        return outline.strayLines;
    }

    public List<String> warnings() {
        return outline.cutLines == 0
                ? List.of()
                : List.of(name + ": " + outline.cutLines + (outline.cutLines == 1 ? " line was" : " lines were")
                        + " cut to the limit of " + (Limits.LINE_BYTES >> 10) + " KiB, from line "
                        + (outline.firstCutRow + 1));
    }

    /** The lines that are neither log lines nor blank. */
    public int textLines() {
        return outline.textLines;
    }

    /** Whether a row counts as unrecognised if no reader understands it. */
    public boolean needsReader(int row) {
        return outline.rows.role(row) == Role.TEXT && !outline.bugreport;
    }

    /** The span of a timed log line. */
    public Span span(int row) {
        return times.span(row);
    }

    /** {@link LogHeader#UNKNOWN} for a row that is no log line, or has no pid. */
    public int writerOf(int row) {
        return outline.rows.writerOf(row);
    }

    public boolean writtenBy(int row, int pid) {
        return pid != LogHeader.UNKNOWN && writerOf(row) == pid;
    }

    /** The row after the last that takes its prefix from this one. */
    public int endOfEntry(int row) {
        int end = row + 1;
        while (end < lineCount() && outline.rows.entry(end) == row && outline.rows.role(end) != Role.TEXT) {
            end++;
        }
        return end;
    }

    /** The row as the file has it. */
    public String written(int row) {
        RowReader reader = borrow();
        String text = reader.written(row);
        idleReaders.set(slot(), reader);
        return text;
    }

    public String text(int row) {
        RowReader reader = borrow();
        String text = reader.text(row);
        idleReaders.set(slot(), reader);
        return text;
    }

    public Line line(int row) {
        RowReader reader = borrow();
        Line line = reader.line(row);
        idleReaders.set(slot(), reader);
        return line;
    }

    /** Hands over the lines that the readers want, in file order, while later ones are being decoded. */
    public void forEachWanted(Workers workers, Consumer<Line> receiver) {
        int batches = (lineCount() + BATCH_ROWS - 1) / BATCH_ROWS;
        workers.inOrder(batches, this::wantedLines, lines -> lines.forEach(receiver));
    }

    private List<Line> wantedLines(int batch) {
        int first = batch * BATCH_ROWS;
        RowReader reader = reader(SEQUENTIAL_WINDOW);
        List<Line> lines = new ArrayList<>();
        for (int row = first; row < Math.min(first + BATCH_ROWS, lineCount()); row++) {
            if (outline.rows.wanted().get(row)) {
                lines.add(reader.line(row));
            }
        }
        return lines;
    }

    private RowReader borrow() {
        RowReader idle = idleReaders.getAndSet(slot(), null);
        return idle != null ? idle : reader(RANDOM_WINDOW);
    }

    private static int slot() {
        return (int) (Thread.currentThread().getId() % READER_SLOTS);
    }

    private RowReader reader(int window) {
        return new RowReader(name, transcript, outline.rows, times, decoder, window);
    }
}
