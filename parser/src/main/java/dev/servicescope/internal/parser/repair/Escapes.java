package dev.servicescope.internal.parser.repair;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Reads text in which line breaks and other characters are spelled with a backslash, as in a JSON string. */
final class Escapes {
    private Escapes() {}

    /** Splits at each {@code \n}. Every piece keeps its own spelling as its quote. */
    static List<PastedLine> lines(String written, int number) {
        List<PastedLine> lines = new ArrayList<>();
        int start = 0;
        for (int at = written.indexOf('\\'); at >= 0; at = written.indexOf('\\', at + 2)) {
            if (written.startsWith("n", at + 1)) {
                lines.add(line(written.substring(start, at), number));
                start = at + 2;
            }
        }
        if (start < written.length() || lines.isEmpty()) {
            lines.add(line(written.substring(start), number));
        }
        return lines;
    }

    private static PastedLine line(String written, int number) {
        return new PastedLine(PastedLine.of(undo(written), number).text(), number, written, 0, false);
    }

    /** The result is one line: a line break becomes a space. */
    static String undo(String written) {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < written.length(); ) {
            StringBuilder wide = new StringBuilder();
            for (; isUnicodeEscape(written, at); at += 6) {
                wide.append((char) HexFormat.fromHexDigits(written, at + 2, at + 6));
            }
            if (!wide.isEmpty()) {
                byte[] bytes = wide.toString().replace('\n', ' ').getBytes(StandardCharsets.UTF_8);
                text.append(new String(bytes, StandardCharsets.ISO_8859_1));
            } else if (written.charAt(at) == '\\' && at + 1 < written.length()) {
                char letter = written.charAt(at + 1);
                text.append(letter == 't' ? "\t" : letter == 'n' ? " " : letter == 'r' ? "" : String.valueOf(letter));
                at += 2;
            } else {
                text.append(written.charAt(at++));
            }
        }
        return text.toString();
    }

    private static boolean isUnicodeEscape(String text, int at) {
        boolean escape = text.startsWith("\\u", at) && at + 6 <= text.length();
        for (int digit = at + 2; escape && digit < at + 6; digit++) {
            escape = HexFormat.isHexDigit(text.charAt(digit));
        }
        return escape;
    }
}
