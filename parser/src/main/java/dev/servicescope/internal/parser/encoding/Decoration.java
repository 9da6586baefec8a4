package dev.servicescope.internal.parser.encoding;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Removes what terminals and web pages add to a line. */
public final class Decoration {
    private static final byte ESCAPE = 0x1b;
    private static final int LONGEST_LINK = 400;
    private static final List<String> SCHEMES = List.of("http://", "https://", "tel:", "mailto:");
    private static final List<String> ENTITIES = List.of("&lt;", "&gt;", "&amp;", "&quot;", "&#39;", "&nbsp;");
    private static final String ENTITY_VALUES = "<>&\"' ";
    private static final boolean[] MAY_BEGIN = firstBytes();

    private Decoration() {}

    /**
     * Copies a line without NUL bytes, colour codes, byte-order and quote marks, backticks around it, Markdown links,
     * HTML entities and no-break spaces.
     *
     * @return the length of the copy, which is never longer
     */
    public static int strip(byte[] line, int start, int end, byte[] copy) {
        int length = 0;
        int bracket = -1;
        for (int at = start; at < end; ) {
            byte value = line[at];
            int skip = value == ESCAPE ? colourLength(line, at, end) : value == 0 ? 1 : 0;
            if (value == (byte) 0xef && matches(line, at, end, "\357\273\277")) {
                skip = 3;
            } else if (value == (byte) 0xc2 && matches(line, at, end, "\302\240")) {
                copy[length++] = ' ';
                skip = 2;
            } else if (value == '[') {
                bracket = length;
            } else if (value == ']' && bracket >= 0) {
                skip = linkLength(line, at, end);
                if (skip > 0) {
                    System.arraycopy(copy, bracket + 1, copy, bracket, --length - bracket);
                }
                bracket = -1;
            } else if (value == '&') {
                for (int i = 0; i < ENTITIES.size() && skip == 0; i++) {
                    if (matches(line, at, end, ENTITIES.get(i))) {
                        copy[length++] = (byte) ENTITY_VALUES.charAt(i);
                        skip = ENTITIES.get(i).length();
                    }
                }
            }
            if (skip == 0) {
                copy[length++] = value;
            }
            at += Math.max(skip, 1);
        }
        return unquote(copy, length);
    }

    /** False only when {@link #strip} would change nothing. */
    public static boolean isPossibleIn(byte[] line, int start, int end) {
        if (start < end && (line[start] == '>' || line[start] == '`' || line[end - 1] == '`')) {
            return true;
        }
        for (int at = start; at < end; at++) {
            if (MAY_BEGIN[line[at] & 0xff] && (line[at] != ']' || matches(line, at, end, "]("))) {
                return true;
            }
        }
        return false;
    }

    private static boolean[] firstBytes() {
        boolean[] first = new boolean[256];
        for (int value : new int[] {0, ESCAPE, 0xef, 0xc2, ']', '&'}) {
            first[value] = true;
        }
        return first;
    }

    private static int unquote(byte[] line, int length) {
        int start = 0;
        // ">>>>> Dispatching to" is a message, where "> > " and ">> " are quotes.
        while (start < length && line[start] == '>' && !matches(line, start, length, ">>>")) {
            start += matches(line, start, length, "> ") ? 2 : 1;
        }
        int end = length;
        while (end > start && line[end - 1] == '\r') {
            end--;
        }
        if (!isMarkup(line, start, end)) {
            boolean opened = start < end && line[start] == '`';
            while (start < end && line[start] == '`') {
                start++;
            }
            if (opened || matches(line, Math.max(start, end - 3), end, "```")) {
                while (end > start && line[end - 1] == '`') {
                    end--;
                }
            }
        }
        System.arraycopy(line, start, line, 0, end - start);
        return end - start;
    }

    /** Whether the line is only a code fence, an HTML wrapper, or the separator that grep prints between groups. */
    public static boolean isMarkup(byte[] line, int start, int end) {
        if (start == end || end - start > 24) {
            return false;
        }
        byte first = line[start];
        if (first != '`' && first != '~' && first != '<' && first != '-') {
            return false;
        }
        return Markup.LINE
                .matcher(new String(line, start, end - start, StandardCharsets.ISO_8859_1))
                .matches();
    }

    private static final class Markup {
        static final Pattern LINE =
                Pattern.compile("(?:(?:`{3,}|~{3,}) ?[\\w+-]*|(?:</?(?:blockquote|details|pre|code|p)>)+|--)\\s*");
    }

    private static int colourLength(byte[] line, int start, int end) {
        if (start + 1 >= end || line[start + 1] != '[') {
            return 0;
        }
        int at = start + 2;
        while (at < end && line[at] >= '0' && line[at] <= '?') {
            at++;
        }
        return at < end && line[at] >= '@' ? at + 1 - start : 0;
    }

    /** The length of {@code ](http://…)} at a position, or 0. */
    private static int linkLength(byte[] line, int start, int end) {
        if (!matches(line, start, end, "](")) {
            return 0;
        }
        for (String scheme : SCHEMES) {
            if (matches(line, start + 2, end, scheme)) {
                for (int at = start; at < Math.min(end, start + LONGEST_LINK); at++) {
                    if (line[at] == ')') {
                        return at + 1 - start;
                    }
                }
            }
        }
        return 0;
    }

    /** Whether the bytes at a position are those of a text whose characters each stand for one byte. */
    public static boolean matches(byte[] bytes, int at, int end, String text) {
        if (end - at < text.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (bytes[at + i] != (byte) text.charAt(i)) {
                return false;
            }
        }
        return true;
    }
}
