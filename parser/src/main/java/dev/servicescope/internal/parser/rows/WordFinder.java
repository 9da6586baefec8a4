package dev.servicescope.internal.parser.rows;

import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Finds in bytes the places where one of some words may stand, in any case. It looks at one pair of bytes per word
 * length. A byte beyond ASCII counts as a match, since letters such as the dotless i fold to ASCII ones.
 */
final class WordFinder {
    private static final int SHORTEST_WORD = 3;

    private final byte[][] words;
    private final int stride;
    private final boolean[] pairs = new boolean[1 << 14];

    /** @param lowerCase ASCII words; with none, or a very short one, every place is a match */
    WordFinder(List<String> lowerCase) {
        words = new byte[lowerCase.size()][];
        int shortest = lowerCase.isEmpty() ? 0 : Integer.MAX_VALUE;
        for (int index = 0; index < words.length; index++) {
            byte[] word = lowerCase.get(index).getBytes(StandardCharsets.US_ASCII);
            words[index] = word;
            shortest = Math.min(shortest, word.length);
            for (int at = 1; at < word.length; at++) {
                pairs[pair(word[at - 1], word[at])] = true;
            }
        }
        stride = shortest < SHORTEST_WORD ? 0 : shortest - 1;
    }

    private static int pair(int first, int second) {
        return (first | 0x20) << 7 | second | 0x20;
    }

    /** A place within the first possible match at or after {@code from}; {@code end} when there is none. */
    int next(byte[] bytes, int from, int end) {
        if (stride == 0) {
            return from;
        }
        for (int at = probe(bytes, from, end - 1); at < end - 1; at = probe(bytes, at + stride, end - 1)) {
            if (bytes[at] < 0 || wordCovers(bytes, at, from, end)) {
                return at;
            } else if (bytes[at + 1] < 0) {
                return at + 1;
            }
        }
        return end;
    }

    private int probe(byte[] bytes, int from, int last) {
        boolean[] known = pairs;
        int step = stride;
        int at = from;
        while (at < last) {
            int first = bytes[at];
            int second = bytes[at + 1];
            if ((first | second) < 0 || known[pair(first, second)]) {
                break;
            }
            at += step;
        }
        return at;
    }

    private boolean wordCovers(byte[] bytes, int at, int from, int end) {
        int found = pair(bytes[at], bytes[at + 1]);
        for (byte[] word : words) {
            for (int place = 0; place + 1 < word.length; place++) {
                if (pair(word[place], word[place + 1]) == found
                        && at - place >= from
                        && at - place + word.length <= end
                        && standsAround(word, place, bytes, at)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Compares outwards, since the bytes beyond a letter that is not ASCII no longer line up with the word. */
    private static boolean standsAround(byte[] word, int place, byte[] bytes, int at) {
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int by = 0; place + by >= 0 && place + by < word.length && bytes[at + by] >= 0; by += direction) {
                if ((bytes[at + by] | 0x20) != (word[place + by] | 0x20)) {
                    return false;
                }
            }
        }
        return true;
    }
}
