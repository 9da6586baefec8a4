package dev.servicescope.internal.web.search.query;

import dev.servicescope.internal.web.search.corpus.Entry;
import dev.servicescope.internal.web.search.query.TextPattern.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the stretches of a line that made it a hit. */
public final class Highlights {
    private static final int PER_TERM = 20;

    private Highlights() {}

    /** Offsets into the entry's text, in order and not overlapping. */
    public static List<Span> of(Query query, Entry entry) {
        List<Span> found = new ArrayList<>();
        collect(query, entry, found);
        found.sort(Comparator.comparingInt(Span::start));
        List<Span> merged = new ArrayList<>();
        for (Span span : found) {
            int last = merged.size() - 1;
            if (last >= 0 && span.start() <= merged.get(last).end()) {
                merged.set(
                        last,
                        new Span(
                                merged.get(last).start(),
                                Math.max(span.end(), merged.get(last).end())));
            } else {
                merged.add(span);
            }
        }
        return merged;
    }

    private static void collect(Query query, Entry entry, List<Span> found) {
        if (query instanceof Query.All all) {
            all.parts().forEach(part -> collect(part, entry, found));
        } else if (query instanceof Query.Any any) {
            any.parts().forEach(part -> collect(part, entry, found));
        } else if (query instanceof Query.Text term) {
            String tested = term.messageOnly() ? entry.message() : entry.text();
            // A message that was cleaned of colour codes is not in the text, and gets no highlight.
            int offset = entry.text().lastIndexOf(tested);
            if (offset >= 0) {
                term.pattern()
                        .find(tested, PER_TERM)
                        .forEach(span -> found.add(new Span(offset + span.start(), offset + span.end())));
            }
        }
    }
}
