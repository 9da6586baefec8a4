package dev.servicescope.internal.parser.repair;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A value of a JSON document, with its place in the file.
 *
 * @param name its key, or the key of the array that holds it
 * @param written a scalar as the file spells it, without quotes; null for an object or an array
 */
record JsonValue(String name, int line, @Nullable String written, boolean array, List<JsonValue> members) {
    private static final JsonValue ABSENT = new JsonValue("", 0, null, false, List.of());

    /** Reads the value at the parser's token. The parser reads {@code text} from {@code start}, which is on {@code firstLine}. */
    static JsonValue read(JsonParser json, String name, char[] text, int start, int firstLine) throws IOException {
        JsonToken token = json.currentToken();
        int line = firstLine + json.currentTokenLocation().getLineNr() - 1;
        if (token == null) {
            throw new EOFException();
        } else if (token == JsonToken.VALUE_STRING) {
            int open = start + (int) json.currentTokenLocation().getCharOffset();
            json.finishToken();
            int end = start + (int) json.currentLocation().getCharOffset();
            return new JsonValue(name, line, new String(text, open + 1, end - open - 2), false, List.of());
        } else if (token.isScalarValue()) {
            return new JsonValue(name, line, token == JsonToken.VALUE_NULL ? "" : json.getText(), false, List.of());
        }
        List<JsonValue> members = new ArrayList<>();
        String key = name;
        for (JsonToken next = json.nextToken(); next == null || !next.isStructEnd(); next = json.nextToken()) {
            if (next == JsonToken.FIELD_NAME) {
                key = json.currentName();
            } else {
                members.add(read(json, key, text, start, firstLine));
            }
        }
        return new JsonValue(name, line, null, token == JsonToken.START_ARRAY, members);
    }

    /** The first of these members that is not empty; an empty value when there is none. */
    JsonValue get(String... names) {
        for (String wanted : names) {
            for (JsonValue member : members) {
                if (!array && member.name.equalsIgnoreCase(wanted) && member.isPresent()) {
                    return member;
                }
            }
        }
        return ABSENT;
    }

    boolean isPresent() {
        return written == null ? !members.isEmpty() : !written.isEmpty();
    }

    /** Empty unless this is a scalar. */
    String text() {
        return written == null ? "" : Escapes.undo(written);
    }

    /** A line for the readers that quotes this value. */
    PastedLine reading(String text) {
        return new PastedLine(text, line, written == null ? "{" : written, 0, false);
    }
}
