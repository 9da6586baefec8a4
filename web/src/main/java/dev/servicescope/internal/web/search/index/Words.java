package dev.servicescope.internal.web.search.index;

import dev.servicescope.internal.web.search.query.CaseFolding;

/**
 * Walks the words of a text: its runs of letters and its runs of digits, case-folded. Any stretch of a text splits at
 * the same places, except that its first and last word may be cut; that is what lets the index find parts of words.
 */
final class Words {
    private static final int NONE = 0;
    private static final int DIGIT = 1;
    private static final int LETTER = 2;

    private String text = "";
    private int start;
    private int end;

    void reset(String newText) {
        text = newText;
        start = 0;
        end = 0;
    }

    boolean next() {
        start = end;
        while (start < text.length() && kind(text.charAt(start)) == NONE) {
            start++;
        }
        if (start == text.length()) {
            return false;
        }
        int kind = kind(text.charAt(start));
        end = start + 1;
        while (end < text.length() && kind(text.charAt(end)) == kind) {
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

    void copyFolded(char[] into) {
        for (int i = start; i < end; i++) {
            into[i - start] = CaseFolding.fold(text.charAt(i));
        }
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
