package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.capture.Limits;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.container.Content;
import dev.servicescope.internal.parser.encoding.LineDecoder;
import dev.servicescope.internal.parser.logcat.LogFormat;
import dev.servicescope.internal.parser.logcat.LogPrefix;
import dev.servicescope.internal.parser.logcat.StampKind;
import dev.servicescope.internal.parser.logcat.Transcript;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decodes rows through a small window on the file. For one thread at a time. */
final class RowReader {
    private static final int STUDIO_INDENT = 4;
    private static final int WIDEST_PLAIN_INDENT = 16;

    private final String name;
    private final Transcript transcript;
    private final RowTable rows;
    private final RowTimes times;
    private final LineDecoder decoder;
    private final LineView view = new LineView();
    private final int windowSize;

    private byte[] window = new byte[0];
    private long windowOffset;
    private int filled;
    private int start;
    private int end;

    private @Nullable Entry entry;

    /** The prefix last read, which the rows below it share. */
    private record Entry(
            int row, LogHeader header, @Nullable Moment time, LogFormat format, int column) {}

    RowReader(String name, Transcript transcript, RowTable rows, RowTimes times, LineDecoder decoder, int windowSize) {
        this.name = name;
        this.transcript = transcript;
        this.rows = rows;
        this.times = times;
        this.decoder = decoder;
        this.windowSize = windowSize;
    }

    /** The row as the file has it. */
    String written(int row) {
        byte[] written = transcript.asWritten(row);
        return written == null ? text(row) : decoder.decode(written, 0, written.length);
    }

    String text(int row) {
        load(row);
        return decoder.decodeLine(window, start, end);
    }

    Line line(int row) {
        Role role = rows.role(row);
        int entryRow = rows.entry(row);
        Moment time = role.hasPrefix() || role.takesPrefix() ? null : times.ofSection(row);
        Entry above = entryRow < 0 || time != null ? null : entry(entryRow, role.hasPrefix());
        if (time == null) {
            time = above == null || above.time() == null ? times.untimed(row) : above.time();
        }
        String message;
        if (above != null && role.hasPrefix()) {
            message = decoder.decode(view.bytes, view.prefix.messageStart, view.prefix.messageEnd);
        } else {
            load(row);
            view.look(window, start, end, true);
            int indent = above != null && role.takesPrefix() ? addedIndent(above) : 0;
            message = decoder.decode(view.bytes, view.start + indent, view.end);
        }
        LogHeader header = above != null && (role.hasPrefix() || role.takesPrefix()) ? above.header() : null;
        Quote quote = new Quote(name, row, transcript.lineNumber(row), transcript.quote(written(row), message));

        return new Line(
                quote,
                time,
                header,
                role == Role.CONTINUATION,
                message,
                times.section(row).title());
    }

    /** Android Studio indents later lines by four spaces, or to the message's column. */
    private int addedIndent(Entry above) {
        int spaces = 0;
        while (view.start + spaces < view.end && view.bytes[view.start + spaces] == ' ') {
            spaces++;
        }
        if (above.format() == LogFormat.LONG || spaces < STUDIO_INDENT) {
            return 0;
        }
        return spaces > WIDEST_PLAIN_INDENT && spaces >= above.column() ? above.column() : STUDIO_INDENT;
    }

    /** @param viewed the view must be left on this row */
    private Entry entry(int row, boolean viewed) {
        if (entry != null && entry.row() == row && !viewed) {
            return entry;
        }
        load(row);
        if (!view.look(window, start, end, true) && !view.look(window, start, end, false)) {
            throw new UnusableInputException(name, "the file was changed while it was being read");
        }
        LogPrefix prefix = view.prefix;
        String process = prefix.processEnd > prefix.processStart
                ? decoder.decode(view.bytes, prefix.processStart, prefix.processEnd)
                : transcript.process(row);
        LogHeader header = new LogHeader(
                prefix.pid,
                prefix.tid,
                prefix.level,
                decoder.decode(view.bytes, prefix.tagStart, prefix.tagEnd),
                process == null || process.equals("?") || process.startsWith("pid-") ? null : process);
        boolean stamped = prefix.stamp.kind() != StampKind.NONE && times.hasSpans();
        Moment time = stamped ? times.span(row).moment(prefix.stamp.micros()) : null;
        entry = new Entry(row, header, time, prefix.format, prefix.messageStart - view.start);
        return entry;
    }

    /** Brings a row into the window, without its ending and cut to the longest line. */
    private void load(int row) {
        Content content = transcript.content();
        long offset = rows.offset(Objects.checkIndex(row, rows.count()));
        long next = row + 1 < rows.count() ? rows.offset(row + 1) : content.size();
        int length = (int) Math.min(next - offset, Limits.LINE_BYTES);
        if (offset < windowOffset || offset + length > windowOffset + filled) {
            int size = (int) Math.min(Math.max(length, windowSize), content.size() - offset);
            if (window.length < size) {
                window = new byte[size];
            }
            filled = 0;
            content.read(offset, window, 0, size);
            windowOffset = offset;
            filled = size;
        }
        start = (int) (offset - windowOffset);
        end = LineDecoder.withoutEnding(window, start, start + length);
    }
}
