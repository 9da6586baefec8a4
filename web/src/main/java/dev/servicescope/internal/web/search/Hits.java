package dev.servicescope.internal.web.search;

import dev.servicescope.internal.web.search.corpus.Corpus;
import dev.servicescope.internal.web.search.corpus.Entry;
import dev.servicescope.internal.web.search.index.Columns;
import dev.servicescope.internal.web.search.query.Query;
import java.util.BitSet;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The entries that a query matched, in the corpus's order. */
public final class Hits {
    private final Query query;
    private final BitSet matched;
    private final Corpus corpus;
    private final @Nullable Columns columns;
    private @Nullable Facets facets;

    Hits(Query query, BitSet matched, Corpus corpus, @Nullable Columns columns) {
        this.query = query;
        this.matched = matched;
        this.corpus = corpus;
        this.columns = columns;
    }

    public Query query() {
        return query;
    }

    public int total() {
        return matched.cardinality();
    }

    public int[] page(int offset, int limit) {
        return matched.stream().skip(offset).limit(limit).toArray();
    }

    public boolean contains(int index) {
        return matched.get(index);
    }

    /** The position among the hits of the first at or after an entry, or of the last hit. */
    public int rankOf(int index) {
        return Math.min(total() - 1, matched.get(0, index).cardinality());
    }

    /** Those that are hits of another query too. The query to highlight stays this one. */
    public Hits among(Hits others) {
        BitSet both = (BitSet) matched.clone();
        both.and(others.matched);
        return new Hits(query, both, corpus, columns);
    }

    /** Kept, since completion asks at every keystroke. */
    public synchronized Facets facets() {
        if (facets == null) {
            facets = count();
        }
        return facets;
    }

    private Facets count() {
        Facets facets = new Facets();
        if (columns == null) {
            matched.stream().forEach(index -> facets.add(corpus.entry(index).fields(), 1));
        } else {
            columns.count(matched, facets::add);
        }
        return facets;
    }

    /** The number of hits in each of equal stretches of time. */
    public int[] histogram(long fromMicros, long toMicros, int buckets) {
        int[] counts = new int[buckets];
        double width = ((double) toMicros - fromMicros + 1) / buckets;
        matched.stream().forEach(index -> {
            long micros = micros(index);
            if (micros != Entry.NO_TIME && fromMicros <= micros && micros <= toMicros) {
                counts[Math.min(buckets - 1, (int) ((micros - fromMicros) / width))]++;
            }
        });
        return counts;
    }

    /** The hit that comes soonest after a moment, or last before it. */
    public OptionalInt nearest(long fromMicros, boolean forward) {
        int best = -1;
        long bestDistance = Long.MAX_VALUE;
        for (int index = matched.nextSetBit(0); index >= 0; index = matched.nextSetBit(index + 1)) {
            long micros = micros(index);
            long distance = forward ? micros - fromMicros : fromMicros - micros;
            if (micros != Entry.NO_TIME && distance > 0 && distance < bestDistance) {
                best = index;
                bestDistance = distance;
            }
        }
        return best < 0 ? OptionalInt.empty() : OptionalInt.of(best);
    }

    private long micros(int index) {
        return columns == null ? corpus.entry(index).micros() : columns.micros(index);
    }
}
