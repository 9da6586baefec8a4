package dev.servicescope.internal.web.search;

import dev.servicescope.internal.web.search.corpus.Corpus;
import dev.servicescope.internal.web.search.query.Query;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Finds hits by reading entries, on all cores. */
public final class LinearSearch {
    private static final int WORDS_PER_TASK = 64;

    private LinearSearch() {}

    public static BitSet all(Corpus corpus, Query query, TimeLimit limit) {
        return among(everyEntry(corpus), corpus, query, limit);
    }

    static BitSet everyEntry(Corpus corpus) {
        BitSet all = new BitSet();
        all.set(0, corpus.size());
        return all;
    }

    static BitSet among(BitSet candidates, Corpus corpus, Query query, TimeLimit limit) {
        long[] words = candidates.toLongArray();
        int tasks = (words.length + WORDS_PER_TASK - 1) / WORDS_PER_TASK;
        IntStream.range(0, tasks).parallel().forEach(task -> {
            int end = Math.min(words.length, (task + 1) * WORDS_PER_TASK);
            for (int word = task * WORDS_PER_TASK; word < end; word++) {
                for (long left = words[word]; left != 0; left &= left - 1) {
                    limit.check();
                    if (!query.matches(corpus.entry(word * Long.SIZE + Long.numberOfTrailingZeros(left)))) {
                        words[word] &= ~Long.lowestOneBit(left);
                    }
                }
            }
        });
        return BitSet.valueOf(words);
    }
}
