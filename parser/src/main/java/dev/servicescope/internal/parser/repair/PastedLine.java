package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.encoding.Decoration;
import java.nio.charset.StandardCharsets;

/**
 * A line on its way through the repairs.
 *
 * @param text what the readers will get
 * @param number the file's line that it comes from
 * @param written that line or a part of it, as the file has it
 * @param quoteMarks the width of the quote marks that were taken off its start
 * @param hidden it is kept only for search, like the later pieces of a wrapped line
 */
record PastedLine(String text, int number, String written, int quoteMarks, boolean hidden) {
    static PastedLine of(String written, int number) {
        byte[] bytes = written.getBytes(StandardCharsets.ISO_8859_1);
        if (!Decoration.isPossibleIn(bytes, 0, bytes.length)) {
            return new PastedLine(written, number, written, 0, false);
        }
        byte[] plain = new byte[bytes.length];
        String text =
                new String(plain, 0, Decoration.strip(bytes, 0, bytes.length, plain), StandardCharsets.ISO_8859_1);
        int marks = written.startsWith(">") && written.endsWith(text) ? written.length() - text.length() : 0;
        return new PastedLine(text, number, written, marks, false);
    }

    PastedLine reading(String repaired) {
        return new PastedLine(repaired, number, written, quoteMarks, false);
    }

    int writtenWidth() {
        return characters(written);
    }

    /** The text is UTF-8, with one character for each byte. */
    static int characters(String text) {
        int characters = 0;
        for (int at = 0; at < text.length(); at++) {
            characters += (text.charAt(at) & 0xc0) == 0x80 ? 0 : 1;
        }
        return characters;
    }

    PastedLine unnumbered() {
        return new PastedLine(text, 0, written, quoteMarks, hidden);
    }

    PastedLine hide() {
        return new PastedLine("", number, written, 0, true);
    }
}
