package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.capture.Heading;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.rows.ScannedText;
import java.util.List;

/** A scanned file, with its format and its number of unrecognised lines. */
record TextSource(ScannedText scanned, String format, int unrecognisedLines) implements Source {
    @Override
    public String name() {
        return scanned.name();
    }

    @Override
    public int lineCount() {
        return scanned.lineCount();
    }

    @Override
    public String text(int row) {
        return scanned.written(row);
    }

    @Override
    public Line line(int row) {
        return scanned.line(row);
    }

    @Override
    public List<Heading> headings() {
        return scanned.headings();
    }
}
