package dev.servicescope.internal.parser.text.message;

import dev.servicescope.internal.parser.text.scan.DeviceFacts;
import dev.servicescope.internal.parser.text.scan.Scan;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One form of a log message. The template is literal text with holes, and whatever follows it is ignored, since vendors
 * append to messages. Holes never backtrack, so matching is linear and there is nothing to compile.
 *
 * <ul>
 *   <li>{@code <name>}: a word, which ends at a space, a comma, {@code ]} or the character that follows the hole
 *   <li>{@code <#name>}: a whole number
 *   <li>{@code <*name>}: any text, up to the literal that follows, or else to the end
 * </ul>
 *
 * @param meaning a {@link Step}, or the {@code Note}, {@code Refusal} or {@code MainThreadSign.Kind} that it reports
 * @param minApi the lowest level that writes it, and {@code maxApi} the highest
 */
record Shape(Enum<?> meaning, String template, String example, int minApi, int maxApi) {
    static Shape shape(Enum<?> meaning, String template, String example) {
        return new Shape(meaning, template, example, 1, DeviceFacts.NEWEST);
    }

    Shape since(int api) {
        return new Shape(meaning, template, example, api, maxApi);
    }

    Shape until(int api) {
        return new Shape(meaning, template, example, minApi, api);
    }

    @Nullable
    Fields match(String text) {
        Map<String, String> values = null;
        int at = 0;
        for (int i = 0; i < template.length(); ) {
            if (template.charAt(i) != '<') {
                if (at == text.length() || text.charAt(at++) != template.charAt(i++)) {
                    return null;
                }
                continue;
            }
            int close = template.indexOf('>', i);
            int next = template.indexOf('<', close);
            String literal = template.substring(close + 1, next < 0 ? template.length() : next);
            char kind = template.charAt(i + 1);
            String name = template.substring(Character.isLetter(kind) ? i + 1 : i + 2, close);
            int end = holeEnd(kind, literal, text, at);
            if (end < 0) {
                return null;
            }
            values = values == null ? new HashMap<>() : values;
            values.put(name, text.substring(at, end));
            at = end;
            i = close + 1;
        }
        return new Fields(values == null ? Map.of() : values);
    }

    private static int holeEnd(char kind, String literal, String text, int from) {
        if (kind == '*') {
            return literal.isEmpty() ? text.length() : text.indexOf(literal, from);
        }
        if (kind == '#') {
            int start = text.startsWith("-", from) ? from + 1 : from;
            return Scan.isDigit(text, start) ? Scan.digitsEnd(text, start) : -1;
        }
        char stop = literal.isEmpty() ? ' ' : literal.charAt(0);
        int end = from;
        while (end < text.length() && text.charAt(end) != stop && " ,]".indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return end;
    }
}
