package dev.servicescope.internal.report.csv;

import dev.servicescope.internal.parser.perfetto.processor.Row;
import dev.servicescope.internal.parser.perfetto.processor.RowSink;
import java.io.PrintWriter;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A query's result as CSV. */
public record SqlCsv(PrintWriter out, UnaryOperator<String> mask) implements RowSink {
    @Override
    public void columns(List<String> names) {
        if (!names.isEmpty()) {
            out.println(names.stream().map(this::cell).collect(Collectors.joining(",")));
        }
    }

    @Override
    public void row(Row row) {
        out.println(row.cells().stream().map(this::cell).collect(Collectors.joining(",")));
    }

    private String cell(@Nullable Object value) {
        if (value instanceof String raw) {
            return CsvCell.quotedIfNeeded(mask.apply(raw));
        }
        if (value instanceof byte[] blob) {
            return mask.apply(HexFormat.of().formatHex(blob));
        }
        return value == null ? "" : value.toString();
    }
}
