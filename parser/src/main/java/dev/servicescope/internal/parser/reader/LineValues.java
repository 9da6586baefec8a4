package dev.servicescope.internal.parser.reader;

import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks values out of a line. What is absent, malformed or too large is null, never an exception. */
public final class LineValues {
    private static final int MAX_DIGITS = 18;
    private static final int MAX_INDENT = 1_000;

    private LineValues() {}

    public static boolean isDigit(String text, int index) {
        return index >= 0 && index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
    }

    /** The index after the digits that begin at {@code from}. */
    public static int digitsEnd(String text, int from) {
        int end = from;
        while (isDigit(text, end)) {
            end++;
        }
        return end;
    }

    /** The whole number that {@code text} begins with. */
    public static @Nullable Long number(@Nullable String text) {
        if (text == null) {
            return null;
        }
        int start = text.startsWith("-") ? 1 : 0;
        int end = digitsEnd(text, start);
        return end == start || end - start > MAX_DIGITS ? null : Long.valueOf(Long.parseLong(text, 0, end, 10));
    }

    public static @Nullable Integer integer(@Nullable String text) {
        Long number = number(text);
        return number == null || number != number.intValue() ? null : Integer.valueOf(number.intValue());
    }

    /** The unsigned decimal fraction that {@code text} begins with. */
    public static @Nullable Double decimal(@Nullable String text) {
        if (text == null || !isDigit(text, 0)) {
            return null;
        }
        int end = digitsEnd(text, 0);
        // Most are whole, and parsing a double is slow.
        if (!text.startsWith(".", end)) {
            return end > MAX_DIGITS ? null : Double.valueOf((double) Long.parseLong(text, 0, end, 10));
        }
        end = digitsEnd(text, end + 1);
        return end > MAX_DIGITS ? null : Double.valueOf(text.substring(0, end));
    }

    /** The hexadecimal number, with or without {@code 0x}, that {@code text} begins with. */
    public static @Nullable Long hex(@Nullable String text) {
        if (text == null) {
            return null;
        }
        int start = text.startsWith("0x") ? 2 : 0;
        int end = start;
        while (end < text.length() && HexFormat.isHexDigit(text.charAt(end))) {
            end++;
        }
        return end == start || end - start > 16 ? null : Long.valueOf(HexFormat.fromHexDigitsToLong(text, start, end));
    }

    public static @Nullable Boolean bool(@Nullable String text) {
        return ("true".equals(text) || "false".equals(text)) ? Boolean.valueOf(text) : null;
    }

    /** The text from {@code from} to the next white space. */
    public static String word(String text, int from) {
        int end = from;
        while (end < text.length() && text.charAt(end) > ' ') {
            end++;
        }
        return text.substring(from, end);
    }

    /** The word after {@code key}, where the key begins a word: {@code tid=} does not find {@code systid=}. */
    public static @Nullable String value(String text, String key) {
        for (int at = text.indexOf(key); at >= 0; at = text.indexOf(key, at + 1)) {
            if (at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1))) {
                return word(text, at + key.length());
            }
        }
        return null;
    }

    /** The ASCII letters of a label in lower case, so that "[Process ID]" and "process_id" are equal. */
    public static String letters(String label) {
        StringBuilder letters = new StringBuilder();
        for (int at = 0; at < label.length(); at++) {
            char letter = label.charAt(at);
            if (letter < 0x80 && Character.isLetter(letter)) {
                letters.append(Character.toLowerCase(letter));
            }
        }
        return letters.toString();
    }

    /** The text after the first {@code marker}. */
    public static @Nullable String after(String text, String marker) {
        int at = text.indexOf(marker);
        return at < 0 ? null : text.substring(at + marker.length());
    }

    /** The text before the first {@code marker}, or all of it. */
    public static String before(String text, String marker) {
        int at = text.indexOf(marker);
        return at < 0 ? text : text.substring(0, at);
    }

    /** The text after {@code open} up to {@code close}, or to the end of a line that was cut. */
    public static @Nullable String between(String text, String open, String close) {
        String rest = after(text, open);
        return rest == null ? null : before(rest, close);
    }

    /** The leading white space, up to a width that no real indentation has. */
    public static int indent(String text) {
        int width = 0;
        while (width < Math.min(text.length(), MAX_INDENT) && text.charAt(width) <= ' ') {
            width++;
        }
        return width;
    }

    public static boolean startsWithAny(String text, List<String> openings) {
        for (String opening : openings) {
            if (text.startsWith(opening)) {
                return true;
            }
        }
        return false;
    }

    public static boolean containsAny(String text, List<String> parts) {
        for (String part : parts) {
            if (text.contains(part)) {
                return true;
            }
        }
        return false;
    }
}
