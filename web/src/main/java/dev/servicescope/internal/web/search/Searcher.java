package dev.servicescope.internal.web.search;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.web.search.corpus.Corpus;
import dev.servicescope.internal.web.search.index.WordIndex;
import dev.servicescope.internal.web.search.query.Query;
import dev.servicescope.internal.web.search.query.QueryParser;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Searches one corpus: by scanning it at first, and through its index once that is there. */
public final class Searcher {
    private static final int REMEMBERED = 12;
    private static final Pattern PACKAGE = Pattern.compile("\\w++(?:\\.\\w++)++");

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

    /** The entries that an app's processes wrote, and those that name it, as the system's lines about it do. */
    public Hits byOrAbout(String app, TimeLimit limit) throws IOException {
        String written = "package=:\"" + app.replaceAll("[\"\\\\]", "\\\\$0") + "\"";
        // A name such as "system" would match lines that have nothing to do with it.
        if (!PACKAGE.matcher(app).matches()) {
            return search(written, limit);
        }
        // com.shop, but not com.shopping.
        return search(written + " | (message:" + app + " & message~:" + app.replace(".", "\\.") + "\\b)", limit);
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
