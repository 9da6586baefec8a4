package dev.servicescope.internal.web.search.index;

import dev.servicescope.internal.web.search.query.CaseFolding;
import java.nio.charset.StandardCharsets;
import org.apache.lucene.util.BytesRef;

/**
 * Walks the words of a text: its runs of letters and its runs of digits, case-folded. Any stretch of a text splits at
 * the same places, except that its first and last word may be cut; that is what lets the index find parts of words.
 */
final class WordWalker {
    private static final byte NONE = 0;
    private static final byte DIGIT = 1;
    private static final byte LETTER = 2;
    private static final byte[] KINDS = kinds();

    private byte[] text = new byte[0];
    private int start;
    private int end;

    /** All of Unicode beyond ASCII counts as letters. */
    private static byte[] kinds() {
        byte[] kinds = new byte[256];
        for (int value = 0; value < kinds.length; value++) {
            boolean letter = value >= 0x80 || Character.isLetter(value);
            kinds[value] = letter ? LETTER : Character.isDigit(value) ? DIGIT : NONE;
        }
        return kinds;
    }

    void reset(String newText) {
        text = newText.getBytes(StandardCharsets.UTF_8);
        if (text.length != newText.length()) {
            text = foldedBeyondAscii(newText).getBytes(StandardCharsets.UTF_8);
        }
        start = 0;
        end = 0;
    }

    /** A surrogate ends a word, since a query may hold half of a pair and UTF-8 cannot. */
    private static String foldedBeyondAscii(String text) {
        char[] chars = text.toCharArray();
        for (int at = 0; at < chars.length; at++) {
            chars[at] = Character.isSurrogate(chars[at]) ? ' ' : CaseFolding.fold(chars[at]);
        }
        return new String(chars);
    }

    boolean next() {
        byte[] bytes = text;
        byte[] kinds = KINDS;
        int at = end;
        while (at < bytes.length && kinds[bytes[at] & 0xff] == NONE) {
            at++;
        }
        if (at == bytes.length) {
            return false;
        }
        start = at;
        for (int kind = kinds[bytes[at] & 0xff]; at < bytes.length && kinds[bytes[at] & 0xff] == kind; at++) {
            // This bit makes an ASCII letter lower case, and every digit has it already.
            if (bytes[at] >= 0) {
                bytes[at] |= 0x20;
            }
        }
        end = at;
        return true;
    }

    boolean beginsText() {
        return start == 0;
    }

    boolean endsText() {
        return end == text.length;
    }

    /** @param into is pointed at the word, folded and in UTF-8, until the next {@link #reset} */
    void word(BytesRef into) {
        into.bytes = text;
        into.offset = start;
        into.length = end - start;
    }
}
