package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.text.LineReader;
import dev.servicescope.internal.parser.text.Readers;
import java.util.List;

/** A trace as a source of lines: the log that it recorded, printed as logcat would. */
record TraceSource(String format, List<TracedLog> log, Placement placement) implements Source {
    @Override
    public String name() {
        return placement.source();
    }

    @Override
    public int lineCount() {
        return log.size();
    }

    @Override
    public int unrecognisedLines() {
        return 0;
    }

    @Override
    public String text(int row) {
        TracedLog entry = log.get(row);
        LogHeader header = entry.header();
        return placement.at(entry.time()).text() + " " + header.pid() + " " + header.tid() + " "
                + header.level().letter() + " " + header.tag() + ": " + entry.message();
    }

    @Override
    public Line line(int row) {
        TracedLog entry = log.get(row);
        return new Line(
                new Quote(name(), row, null, text(row)),
                placement.at(entry.time()),
                entry.header(),
                false,
                entry.message(),
                null);
    }

    /** Runs the log through the readers of any other log. */
    LineReader.Result read(Clock clock) {
        LineReader reader = Readers.forSource(name(), clock);
        for (int row = 0; row < log.size(); row++) {
            TracedLog entry = log.get(row);
            if (Readers.TAGS.contains(entry.header().tag())
                    || entry.header().level().compareTo(Level.WARN) >= 0
                    || Readers.OPENINGS.stream().anyMatch(entry.message()::startsWith)) {
                reader.read(line(row));
            }
        }
        return reader.finish();
    }
}
