package dev.servicescope.internal.web.search;

import dev.servicescope.internal.web.search.index.WordIndex;
import dev.servicescope.internal.web.search.query.QueryException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Any query is either refused with its place, or gives the same hits from the index as from a scan. */
public final class QueryFuzzer {
    private static SearchedText text;
    private static WordIndex index;

    private QueryFuzzer() {}

    /** Takes the log to search, and an empty folder for its index. */
    public static void fuzzerInitialize(String[] logAndFolder) throws IOException {
        text = SearchedText.of(Files.readString(Path.of(logAndFolder[0])));
        index = text.index(Path.of(logAndFolder[1]));
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        String query = new String(bytes, StandardCharsets.UTF_8);
        Searcher indexed = text.scanning();
        indexed.use(index);
        try {
            if (!Arrays.equals(SearchedText.rows(text.scanning(), query), SearchedText.rows(indexed, query))) {
                throw new AssertionError("the index and the scan differ");
            }
        } catch (QueryException refusal) {
            if (refusal.start() < 0 || refusal.start() > refusal.end() || refusal.end() > query.length()) {
                throw new AssertionError("a refusal points outside the query", refusal);
            }
        }
    }
}
