package dev.servicescope.internal.report.redaction;

import java.util.List;

/** A text and the pairs of letters in it. Every line is asked for dozens of words, and the pairs rule out most at once. */
final class SiftedText {
    private final String text;
    private final long[] pairs = new long[16];

    SiftedText(String text) {
        this.text = text;
        for (int at = 1; at < text.length(); at++) {
            int pair = pairBefore(text, at + 1);
            pairs[pair >> 6] |= 1L << pair;
        }
    }

    /** A number below 1024 for the two characters before {@code end}, the same in either case. */
    static int pairBefore(String text, int end) {
        return (text.charAt(end - 2) & 31) << 5 | (text.charAt(end - 1) & 31);
    }

    String text() {
        return text;
    }

    boolean contains(String word) {
        return mayContain(word) && text.contains(word);
    }

    boolean containsAny(List<String> words) {
        for (int i = 0; i < words.size(); i++) {
            if (contains(words.get(i))) {
                return true;
            }
        }
        return false;
    }

    /** In any case. It is never wrongly false. */
    boolean mayContain(String word) {
        for (int end = 2; end <= word.length(); end++) {
            int pair = pairBefore(word, end);
            if ((pairs[pair >> 6] & 1L << pair) == 0) {
                return false;
            }
        }
        return true;
    }
}
