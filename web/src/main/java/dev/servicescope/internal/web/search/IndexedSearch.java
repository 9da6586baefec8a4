package dev.servicescope.internal.web.search;

import dev.servicescope.internal.web.search.corpus.Corpus;
import dev.servicescope.internal.web.search.index.WordIndex;
import dev.servicescope.internal.web.search.query.Query;
import dev.servicescope.internal.web.search.query.Substring;
import java.io.IOException;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Finds the hits that {@link LinearSearch} would, reading only the entries that the index cannot decide. */
record IndexedSearch(Corpus corpus, WordIndex index, TimeLimit limit) {
    BitSet all(Query query) throws IOException {
        return among(LinearSearch.everyEntry(corpus), query);
    }

    private BitSet among(BitSet entries, Query query) throws IOException {
        limit.check();
        if (query instanceof Query.All all) {
            BitSet left = entries;
            for (Query part : cheapestFirst(all.parts())) {
                left = among(left, part);
            }
            return left;
        }
        if (query instanceof Query.Any any) {
            BitSet missed = entries;
            for (Query part : cheapestFirst(any.parts())) {
                missed = without(missed, among(missed, part));
            }
            return without(entries, missed);
        }
        if (query instanceof Query.Not not) {
            return without(entries, among(entries, not.part()));
        }
        if (query instanceof Query.Field field) {
            return index.columns().select(field, entries);
        }
        if (query instanceof Query.During during) {
            return index.columns().select(during, entries);
        }
        WordIndex.Candidates candidates = index.candidates((Query.Text) query, entries);
        BitSet hits = LinearSearch.among(candidates.possible(), corpus, query, limit);
        hits.or(candidates.certain());
        return hits;
    }

    private static List<Query> cheapestFirst(List<Query> parts) {
        return parts.stream()
                .sorted(Comparator.comparingInt(IndexedSearch::cost))
                .toList();
    }

    private static int cost(Query query) {
        if (query instanceof Query.All all) {
            return all.parts().stream().mapToInt(IndexedSearch::cost).sum();
        }
        if (query instanceof Query.Any any) {
            return any.parts().stream().mapToInt(IndexedSearch::cost).sum();
        }
        if (query instanceof Query.Not not) {
            return cost(not.part());
        }
        if (query instanceof Query.Text text) {
            return text.pattern() instanceof Substring ? 1 : 10;
        }
        return 0;
    }

    private static BitSet without(BitSet entries, BitSet removed) {
        BitSet rest = (BitSet) entries.clone();
        rest.andNot(removed);
        return rest;
    }
}
