package dev.servicescope.internal.web.search;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.web.search.corpus.Corpus;
import dev.servicescope.internal.web.search.index.WordIndex;
import dev.servicescope.internal.web.search.query.Query;
import dev.servicescope.internal.web.search.query.QueryParser;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Searches one corpus: by scanning it at first, and through its index once that is there. */
public final class Searcher {
    private static final int REMEMBERED = 8;

    private final Corpus corpus;
    private final Clock clock;
    private final Map<String, Hits> recent = new LinkedHashMap<>(16, 0.75f, true);
    private volatile @Nullable WordIndex index;

    public Searcher(Corpus corpus, Clock clock) {
        this.corpus = corpus;
        this.clock = clock;
    }

    public Corpus corpus() {
        return corpus;
    }

    /** The caller goes on owning the index. */
    public void use(WordIndex built) {
        index = built;
        synchronized (recent) {
            recent.clear();
        }
    }

    /** The last few results are remembered, since paging and zooming ask for them again. */
    public Hits search(String text, TimeLimit limit) throws IOException {
        synchronized (recent) {
            Hits known = recent.get(text);
            if (known != null) {
                return known;
            }
        }
        Query query = QueryParser.parse(text, clock);
        WordIndex current = index;
        Hits hits = current == null
                ? new Hits(query, LinearSearch.all(corpus, query, limit), corpus, null)
                : new Hits(query, new IndexedSearch(corpus, current, limit).all(query), corpus, current.columns());
        synchronized (recent) {
            recent.put(text, hits);
            if (recent.size() > REMEMBERED) {
                recent.remove(recent.keySet().iterator().next());
            }
        }
        return hits;
    }
}
