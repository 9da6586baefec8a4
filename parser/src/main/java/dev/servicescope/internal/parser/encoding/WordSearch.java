package dev.servicescope.internal.parser.encoding;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * Finds any of many words in a line while looking at few of its bytes. It probes four bytes at a fixed stride, which
 * is short enough for a probe to fall inside the start of every word, and compares only the words that hold them.
 */
public final class WordSearch {
    private static final int PROBE = 4;
    private static final int HASH_BITS = 14;

    private final byte[][] words;
    private final int stride;

    /** By the hash of a probe, 1 + the first place that has it. A place is {@code word * stride + offset}. */
    private final short[] firstPlace = new short[1 << HASH_BITS];

    private final short[] nextPlace;

    /** @param texts each of at least four bytes */
    public WordSearch(List<String> texts) {
        words = new byte[texts.size()][];
        int shortest = Byte.MAX_VALUE;
        for (int index = 0; index < words.length; index++) {
            words[index] = texts.get(index).getBytes(StandardCharsets.UTF_8);
            shortest = Math.min(shortest, words[index].length);
        }
        stride = shortest - PROBE + 1;
        nextPlace = new short[words.length * stride];
        for (int place = 0; place < nextPlace.length; place++) {
            int hash = hash(words[place / stride], place % stride);
            nextPlace[place] = firstPlace[hash];
            firstPlace[hash] = (short) (place + 1);
        }
    }

    private static int hash(byte[] bytes, int at) {
        int probe = bytes[at] << 24 ^ bytes[at + 1] << 16 ^ bytes[at + 2] << 8 ^ bytes[at + 3];
        return (probe * 0x9e3779b1) >>> (Integer.SIZE - HASH_BITS);
    }

    public boolean findsIn(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return findsIn(bytes, 0, bytes.length);
    }

    public boolean findsIn(byte[] line, int start, int end) {
        for (int at = start + stride - 1; at + PROBE <= end; at += stride) {
            int first = firstPlace[hash(line, at)];
            if (first != 0 && matches(first - 1, line, at, end)) {
                return true;
            }
        }
        return false;
    }

    private boolean matches(int first, byte[] line, int at, int end) {
        for (int place = first; place >= 0; place = nextPlace[place] - 1) {
            byte[] word = words[place / stride];
            int from = at - place % stride;
            if (line[from] == word[0]
                    && from + word.length <= end
                    && Arrays.equals(word, 0, word.length, line, from, from + word.length)) {
                return true;
            }
        }
        return false;
    }
}
