package dev.servicescope.internal.web.search.query;

import dev.servicescope.internal.web.search.corpus.Entry;
import dev.servicescope.internal.web.search.corpus.Fields;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query that looks only at the whole text of a line, so that the line's prefix and time need not be read. */
public final class TextQuery {
    private final Query query;

    private TextQuery(Query query) {
        this.query = query;
    }

    /**
     * Null when the query asks for a message, a field or a time.
     *
     * @throws QueryException when the query is bad
     */
    public static @Nullable TextQuery parse(String text) {
        Query query = QueryParser.withoutClock(text);
        return readsOnlyText(query) ? new TextQuery(query) : null;
    }

    private static boolean readsOnlyText(Query query) {
        if (query instanceof Query.All all) {
            return all.parts().stream().allMatch(TextQuery::readsOnlyText);
        } else if (query instanceof Query.Any any) {
            return any.parts().stream().allMatch(TextQuery::readsOnlyText);
        } else if (query instanceof Query.Not not) {
            return readsOnlyText(not.part());
        }
        return query instanceof Query.Text term && !term.messageOnly();
    }

    public boolean matches(String line) {
        return query.matches(new BareLine(line));
    }

    public List<TextPattern.Span> highlights(String line) {
        return Highlights.of(query, new BareLine(line));
    }

    /** Lower-case ASCII words, of which every hit holds at least one; empty when the query has no such words. */
    public List<String> words() {
        return words(query);
    }

    private static List<String> words(Query query) {
        List<List<String>> alternatives = new ArrayList<>();
        if (query instanceof Query.All all) {
            List<String> best = List.of();
            for (Query part : all.parts()) {
                List<String> words = words(part);
                best = shortest(words) > shortest(best) ? words : best;
            }
            return best;
        } else if (query instanceof Query.Any any) {
            any.parts().forEach(part -> alternatives.add(words(part)));
        } else if (query instanceof Query.Text term) {
            for (List<String> required : term.pattern().requiredText()) {
                alternatives.add(longestAsciiRun(required));
            }
        }
        List<String> words = new ArrayList<>();
        alternatives.forEach(words::addAll);
        return alternatives.contains(List.of()) ? List.of() : words;
    }

    private static int shortest(List<String> words) {
        return words.stream().mapToInt(String::length).min().orElse(0);
    }

    private static List<String> longestAsciiRun(List<String> texts) {
        String longest = "";
        for (String text : texts) {
            for (int start = 0, at = 0; at <= text.length(); at++) {
                if (at == text.length() || text.charAt(at) >= 0x80) {
                    longest = at - start > longest.length() ? text.substring(start, at) : longest;
                    start = at + 1;
                }
            }
        }
        return longest.isEmpty() ? List.of() : List.of(longest);
    }

    private record BareLine(String text) implements Entry {
        @Override
        public String message() {
            return text;
        }

        @Override
        public Fields fields() {
            throw new IllegalStateException("a text query has no term that reads a field");
        }

        @Override
        public long micros() {
            return NO_TIME;
        }
    }
}
