package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.perfetto.Row;
import dev.servicescope.internal.parser.perfetto.Rows;
import dev.servicescope.internal.web.report.PlainText;
import java.io.PrintWriter;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A query's result as CSV. Text from the trace can neither drive a terminal nor become a spreadsheet formula. */
record SqlCsv(PrintWriter out) implements Rows {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-].+|\\t.*");

    @Override
    public void columns(List<String> names) {
        if (!names.isEmpty()) {
            out.println(names.stream().map(SqlCsv::cell).collect(Collectors.joining(",")));
        }
    }

    @Override
    public void row(Row row) {
        out.println(row.cells().stream().map(SqlCsv::cell).collect(Collectors.joining(",")));
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof String raw) {
            String text = PlainText.line(raw);
            if (FORMULA.matcher(text).lookingAt()) {
                text = "'" + text;
            }
            // An empty text is quoted, to tell it from NULL.
            boolean quoted = text.isEmpty() || text.contains(",") || text.contains("\"");
            return quoted ? '"' + text.replace("\"", "\"\"") + '"' : text;
        }
        if (value instanceof byte[] blob) {
            return HexFormat.of().formatHex(blob);
        }
        return value == null ? "" : value.toString();
    }
}
