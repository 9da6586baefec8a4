package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.finding.Ids;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes generators, and writes the values that all documents share. */
public final class Json {
    /** Writes one value. */
    public interface ValueWriter<T> {
        void write(JsonGenerator json, T value) throws IOException;
    }

    private Json() {}

    /** An indenting generator that passes every string through {@code mask}, and leaves the writer open. */
    public static JsonGenerator forPeople(Writer out, UnaryOperator<String> mask) throws IOException {
        JsonGenerator json = JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .build()
                .createGenerator(out);
        // Escaping all but ASCII keeps a log's C1 and direction controls away from the terminal.
        json.setHighestNonEscapedChar(0x7e);
        json.setPrettyPrinter(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
        return masking(json, text -> mask.apply(text).replace('\u007f', '\ufffd'));
    }

    /** Passes every string through {@code mask}, but for the names of constants. */
    public static JsonGenerator masking(JsonGenerator json, UnaryOperator<String> mask) {
        return new JsonGeneratorDelegate(json, false) {
            @Override
            public void writeString(@Nullable String text) throws IOException {
                super.writeString(text == null ? null : mask.apply(text));
            }
        };
    }

    public static <T> String toText(T value, ValueWriter<T> writer) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = forPeople(text, UnaryOperator.identity())) {
            writer.write(json, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Writes the value's {@code toString()}, or null. */
    public static void text(JsonGenerator json, String name, @Nullable Object value) throws IOException {
        json.writeStringField(name, value == null ? null : value.toString());
    }

    public static void number(JsonGenerator json, String name, @Nullable Number value) throws IOException {
        json.writeFieldName(name);
        if (value == null) {
            json.writeNull();
        } else {
            json.writeNumber(value.longValue());
        }
    }

    public static void bool(JsonGenerator json, String name, @Nullable Boolean value) throws IOException {
        json.writeFieldName(name);
        if (value == null) {
            json.writeNull();
        } else {
            json.writeBoolean(value);
        }
    }

    public static void id(JsonGenerator json, String name, @Nullable Enum<?> constant) throws IOException {
        json.writeFieldName(name);
        if (constant == null) {
            json.writeNull();
        } else {
            json.writeString(new SerializedString(Ids.of(constant)));
        }
    }

    public static void time(JsonGenerator json, String name, @Nullable Moment time) throws IOException {
        json.writeStringField(name, time == null ? null : time.text());
    }

    public static <T> void list(JsonGenerator json, String name, @Nullable Collection<T> values, ValueWriter<T> writer)
            throws IOException {
        if (values == null) {
            json.writeNullField(name);
            return;
        }
        json.writeArrayFieldStart(name);
        for (T value : values) {
            writer.write(json, value);
        }
        json.writeEndArray();
    }

    public static void texts(JsonGenerator json, String name, @Nullable Collection<String> values) throws IOException {
        list(json, name, values, JsonGenerator::writeString);
    }

    public static void quote(JsonGenerator json, @Nullable Quote quote) throws IOException {
        if (quote == null) {
            json.writeNull();
            return;
        }
        json.writeStartObject();
        quoteFields(json, quote);
        json.writeEndObject();
    }

    static void quoteFields(JsonGenerator json, Quote quote) throws IOException {
        json.writeStringField("source", quote.source());
        number(json, "line", quote.line());
        number(json, "row", quote.row() < 0 ? null : quote.row());
        json.writeStringField("text", quote.text());
    }
}
