package dev.servicescope.internal.web.search.index;

import dev.servicescope.internal.web.search.query.CaseFolding;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.UnicodeUtil;

/**
 * Walks the words of a text: its runs of letters and its runs of digits, case-folded. Any stretch of a text splits at
 * the same places, except that its first and last word may be cut; that is what lets the index find parts of words.
 */
final class WordWalker {
    private static final int NONE = 0;
    private static final int DIGIT = 1;
    private static final int LETTER = 2;

    private char[] text = new char[0];
    private int size;
    private int start;
    private int end;

    void reset(String newText) {
        size = newText.length();
        text = ArrayUtil.grow(text, size);
        newText.getChars(0, size, text, 0);
        start = 0;
        end = 0;
    }

    boolean next() {
        start = end;
        while (start < size && kind(text[start]) == NONE) {
            start++;
        }
        if (start == size) {
            return false;
        }
        int kind = kind(text[start]);
        end = start + 1;
        while (end < size && kind(text[end]) == kind) {
            end++;
        }
        return true;
    }

    int start() {
        return start;
    }

    int length() {
        return end - start;
    }

    /** @param into gets the word, folded, in UTF-8 */
    void copyFolded(BytesRef into) {
        int length = length();
        into.bytes = ArrayUtil.grow(into.bytes, length * UnicodeUtil.MAX_UTF8_BYTES_PER_CHAR);
        int bits = 0;
        for (int i = 0; i < length; i++) {
            char folded = CaseFolding.fold(text[start + i]);
            text[start + i] = folded;
            into.bytes[i] = (byte) folded;
            bits |= folded;
        }
        into.length = bits < 0x80 ? length : UnicodeUtil.UTF16toUTF8(text, start, length, into.bytes);
    }

    /** All of Unicode beyond ASCII counts as letters, but for surrogates, of which UTF-8 cannot hold a half. */
    private static int kind(char c) {
        if (c >= 0x80) {
            return Character.isSurrogate(c) ? NONE : LETTER;
        }
        if (c >= '0' && c <= '9') {
            return DIGIT;
        }
        int lower = c | 0x20;
        return lower >= 'a' && lower <= 'z' ? LETTER : NONE;
    }
}
