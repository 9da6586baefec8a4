package dev.servicescope.internal.parser.message;

import dev.servicescope.internal.parser.reader.DeviceClues;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One form of a log message. The template is literal text with holes, and whatever follows it is ignored, since vendors
 * append to messages. Holes never backtrack, so matching is linear.
 *
 * <ul>
 *   <li>{@code <name>}: a word, which ends at a space, a comma, {@code ]} or the character that follows the hole
 *   <li>{@code <#name>}: a whole number
 *   <li>{@code <*name>}: any text, up to the literal that follows, or else to the end
 * </ul>
 */
final class Shape {
    private final Enum<?> meaning;
    private final String example;
    private final String opening;
    private final Hole[] holes;
    private final int minApi;
    private final int maxApi;

    /** @param literal the text between this hole and the next */
    record Hole(char kind, String name, String literal) {}

    private Shape(Enum<?> meaning, String example, String opening, Hole[] holes, int minApi, int maxApi) {
        this.meaning = meaning;
        this.example = example;
        this.opening = opening;
        this.holes = holes;
        this.minApi = minApi;
        this.maxApi = maxApi;
    }

    /** @param meaning a {@link MessageType}, or the {@code Note}, {@code Refusal} or {@code MainThreadSign.Kind} it reports */
    static Shape shape(Enum<?> meaning, String template, String example) {
        List<Hole> holes = new ArrayList<>();
        for (int open = template.indexOf('<'); open >= 0; ) {
            char kind = template.charAt(open + 1);
            int close = template.indexOf('>', open);
            String name = template.substring(kind == '#' || kind == '*' ? open + 2 : open + 1, close);
            open = template.indexOf('<', close);
            holes.add(new Hole(kind, name, template.substring(close + 1, open < 0 ? template.length() : open)));
        }
        return new Shape(
                meaning, example, LineValues.before(template, "<"), holes.toArray(new Hole[0]), 1, DeviceClues.NEWEST);
    }

    /** The lowest API level that writes this form. */
    Shape since(int api) {
        return new Shape(meaning, example, opening, holes, api, maxApi);
    }

    /** The highest API level that writes this form. */
    Shape until(int api) {
        return new Shape(meaning, example, opening, holes, minApi, api);
    }

    Enum<?> meaning() {
        return meaning;
    }

    String example() {
        return example;
    }

    int minApi() {
        return minApi;
    }

    int maxApi() {
        return maxApi;
    }

    boolean mayBeginWith(char first) {
        return opening.isEmpty() || opening.charAt(0) == first;
    }

    @Nullable
    ShapeMatch match(String text, NamePool names) {
        if (!text.startsWith(opening)) {
            return null;
        }
        int[] bounds = new int[2 * holes.length];
        int at = opening.length();
        for (int i = 0; i < holes.length; i++) {
            int end = end(holes[i], text, at);
            if (end < 0 || !text.startsWith(holes[i].literal, end)) {
                return null;
            }
            bounds[2 * i] = at;
            bounds[2 * i + 1] = end;
            at = end + holes[i].literal.length();
        }
        return new ShapeMatch(text, holes, bounds, names);
    }

    private static int end(Hole hole, String text, int from) {
        if (hole.kind == '*') {
            return hole.literal.isEmpty() ? text.length() : text.indexOf(hole.literal, from);
        }
        if (hole.kind == '#') {
            int start = text.startsWith("-", from) ? from + 1 : from;
            return LineValues.isDigit(text, start) ? LineValues.digitsEnd(text, start) : -1;
        }
        char stop = hole.literal.isEmpty() ? ' ' : hole.literal.charAt(0);
        for (int end = from; end < text.length(); end++) {
            char c = text.charAt(end);
            if (c == stop || c == ' ' || c == ',' || c == ']') {
                return end;
            }
        }
        return text.length();
    }
}
