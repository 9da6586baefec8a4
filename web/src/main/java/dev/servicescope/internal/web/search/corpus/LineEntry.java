package dev.servicescope.internal.web.search.corpus;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.capture.Source;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A line that is decoded no further than a query needs. For one thread. */
public final class LineEntry implements Entry {
    private final SourceOutline outline;
    private final Source source;
    private final int row;
    private final Attribution attribution;
    private @Nullable Line line;
    private @Nullable Fields fields;

    LineEntry(SourceOutline outline, int row, Attribution attribution) {
        this.outline = outline;
        this.source = outline.source();
        this.row = row;
        this.attribution = attribution;
    }

    public Line line() {
        if (line == null) {
            line = source.line(row);
        }
        return line;
    }

    @Override
    public String text() {
        return line == null ? source.text(row) : line.quote().text();
    }

    @Override
    public String message() {
        return line().message();
    }

    @Override
    public long micros() {
        return line().header() == null ? NO_TIME : line().time().micros();
    }

    @Override
    public Fields fields() {
        if (fields == null) {
            fields = fieldsOf(line());
        }
        return fields;
    }

    private Fields fieldsOf(Line decoded) {
        LogHeader header = decoded.header();
        List<String> services = attribution.services(decoded.quote());
        Set<Trait> traits = Trait.of(header, decoded.message());
        if (header == null) {
            return new Fields(
                    null,
                    null,
                    LogHeader.UNKNOWN,
                    LogHeader.UNKNOWN,
                    null,
                    decoded.section(),
                    outline.dumpsysAt(row),
                    services,
                    traits);
        }
        String process = attribution.process(header, decoded.time());
        return new Fields(
                header.tag(),
                header.level(),
                header.pid(),
                header.tid(),
                process,
                decoded.section(),
                outline.dumpsysAt(row),
                services,
                traits);
    }
}
