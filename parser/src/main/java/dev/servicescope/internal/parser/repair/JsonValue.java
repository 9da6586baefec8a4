package dev.servicescope.internal.parser.repair;

import com.fasterxml.jackson.core.JsonLocation;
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
 * @param quote a scalar with its key, as the file has them
 */
record JsonValue(
        String name, int line, @Nullable String written, String quote, boolean array, List<JsonValue> members) {
    private static final JsonValue ABSENT = new JsonValue("", 0, null, "", false, List.of());

    /** Reads the value at the parser's token. The parser reads {@code text} from {@code start}, on {@code firstLine}. */
    static JsonValue read(JsonParser json, char[] text, int start, int firstLine) throws IOException {
        return new Reading(json, text, start, firstLine).value("", null);
    }

    private static final class Reading {
        private final JsonParser json;
        private final char[] text;
        private final int start;
        private final int firstLine;

        Reading(JsonParser json, char[] text, int start, int firstLine) {
            this.json = json;
            this.text = text;
            this.start = start;
            this.firstLine = firstLine;
        }

        JsonValue value(String name, @Nullable JsonLocation key) throws IOException {
            JsonToken token = json.currentToken();
            JsonLocation place = json.currentTokenLocation();
            int line = firstLine + place.getLineNr() - 1;
            if (token == null) {
                throw new EOFException();
            } else if (token.isStructStart()) {
                return new JsonValue(name, line, null, token.asString(), token == JsonToken.START_ARRAY, members(name));
            }
            boolean string = token == JsonToken.VALUE_STRING;
            json.finishToken();
            int open = offset(place);
            int end = string ? offset(json.currentLocation()) : open + json.getTextLength();
            String written = string ? slice(open + 1, end - 1) : token == JsonToken.VALUE_NULL ? "" : slice(open, end);
            int from = key != null && key.getLineNr() == place.getLineNr() ? offset(key) : open;
            return new JsonValue(name, line, written, slice(from, end), false, List.of());
        }

        private List<JsonValue> members(String arrayName) throws IOException {
            List<JsonValue> members = new ArrayList<>();
            String name = arrayName;
            JsonLocation key = null;
            for (JsonToken next = json.nextToken(); next == null || !next.isStructEnd(); next = json.nextToken()) {
                if (next == JsonToken.FIELD_NAME) {
                    name = json.currentName();
                    key = json.currentTokenLocation();
                } else {
                    members.add(value(name, key));
                }
            }
            return members;
        }

        private int offset(JsonLocation place) {
            return start + (int) place.getCharOffset();
        }

        private String slice(int from, int to) {
            return new String(text, from, to - from);
        }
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
        return new PastedLine(text, line, quote, 0, false);
    }
}
