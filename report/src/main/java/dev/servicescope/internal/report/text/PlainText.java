package dev.servicescope.internal.report.text;

import java.util.HexFormat;

/** Keeps the control characters of a log from acting on a terminal or a document. */
public final class PlainText {
    private PlainText() {}

    /** The text with every control and direction-changing character, except tab, written as an escape. */
    public static String line(String text) {
        StringBuilder safe = null;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (unsafe(c)) {
                if (safe == null) {
                    safe = new StringBuilder(text.length() + 8).append(text, 0, i);
                }
                safe.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else if (safe != null) {
                safe.append(c);
            }
        }
        return safe == null ? text : safe.toString();
    }

    private static boolean unsafe(char c) {
        return (Character.isISOControl(c) && c != '\t') || (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }
}
