package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.perfetto.processor.Row;
import dev.servicescope.internal.parser.perfetto.processor.RowSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query's result as an object with {@code columns} and {@code rows}, which the caller closes. */
public record SqlJson(JsonGenerator json) implements RowSink {
    @Override
    public void columns(List<String> names) {
        try {
            json.writeStartObject();
            Json.texts(json, "columns", names);
            json.writeArrayFieldStart("rows");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void row(Row row) {
        try {
            json.writeStartArray();
            for (Object cell : row.cells()) {
                write(cell);
            }
            json.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(@Nullable Object cell) throws IOException {
        if (cell instanceof Long number) {
            json.writeNumber(number);
        } else if (cell instanceof Double number) {
            json.writeNumber(number);
        } else if (cell instanceof byte[] blob) {
            json.writeString(HexFormat.of().formatHex(blob));
        } else {
            json.writeString((String) cell);
        }
    }
}
