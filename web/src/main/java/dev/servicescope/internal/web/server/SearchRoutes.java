package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.web.library.OpenCapture;
import dev.servicescope.internal.web.search.Facets;
import dev.servicescope.internal.web.search.Hits;
import dev.servicescope.internal.web.search.Searcher;
import dev.servicescope.internal.web.search.TimeLimit;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;

/** Searches a capture's lines, or its rebuilt events. */
final class SearchRoutes {
    private static final Duration ALLOWED = Duration.ofSeconds(30);
    private static final int FACET_VALUES = 12;
    private static final int MAX_BUCKETS = 4_000;

    private SearchRoutes() {}

    static void hits(Call call, OpenCapture capture) throws IOException {
        int limit = call.count("limit", 100, LinesRoute.MAX_PAGE);
        Hits hits = search(call, capture);
        Integer anchor = call.has("at") && hits.total() > 0 ? hits.rankOf(hitAtCursor(call, capture, hits)) : null;
        int offset = anchor == null ? call.count("offset", 0, Integer.MAX_VALUE) : anchor - anchor % Math.max(1, limit);
        History history = capture.analysis().history();
        call.reply(json -> {
            json.writeNumberField("total", hits.total());
            json.writeNumberField("offset", offset);
            Json.number(json, "anchor", anchor);
            json.writeArrayFieldStart("hits");
            for (int index : hits.page(offset, limit)) {
                if (inEvents(call)) {
                    StateRoute.event(json, history.events().get(index), history);
                } else {
                    LinesRoute.line(json, capture.lines().entry(index), hits.query());
                }
            }
            json.writeEndArray();
            if (call.flag("facets")) {
                facets(json, hits.facets());
            }
        });
    }

    /** The marked line if it is a hit; else the nearest hit in time; else one in a file that was recognised. */
    private static int hitAtCursor(Call call, OpenCapture capture, Hits hits) {
        if (!inEvents(call) && call.has("source")) {
            Source source = LinesRoute.source(capture, call.text("source"));
            int marked = capture.lines().indexOf(source, call.between("row", 0, source.lineCount() - 1));
            if (hits.contains(marked)) {
                return marked;
            }
        }
        long at = call.number("at");
        return hits.nearest(at - 1, true)
                .orElseGet(() -> hits.nearest(at, false)
                        .orElseGet(() -> inEvents(call) ? 0 : capture.lines().firstRecognised()));
    }

    /** The values of a key that hold a text, for completion. */
    static void values(Call call, OpenCapture capture) throws IOException {
        String key = call.choice("key", "tag", "package", "process", "service", "section");
        Facets all = capture.lineSearch().search("", TimeLimit.fromNow(ALLOWED)).facets();
        call.reply(json -> {
            json.writeStringField("key", key);
            counts(json, "values", all.top(key, call.text("text"), FACET_VALUES));
        });
    }

    static void histogram(Call call, OpenCapture capture) throws IOException {
        long from = call.number("from");
        long to = call.number("to");
        if (to < from) {
            throw ApiException.badRequest("'to' lies before 'from'");
        }
        int[] counts = search(call, capture).histogram(from, to, call.between("buckets", 1, MAX_BUCKETS));
        call.reply(json -> {
            json.writeFieldName("counts");
            json.writeArray(counts, 0, counts.length);
        });
    }

    static void next(Call call, OpenCapture capture) throws IOException {
        boolean forward = call.choice("direction", "forward", "back").equals("forward");
        Hits hits = search(call, capture);
        OptionalInt found = hits.nearest(call.number("from"), forward);
        History history = capture.analysis().history();
        call.reply(json -> {
            json.writeFieldName("hit");
            if (found.isEmpty()) {
                json.writeNull();
            } else if (inEvents(call)) {
                StateRoute.event(json, history.events().get(found.getAsInt()), history);
            } else {
                LinesRoute.line(json, capture.lines().entry(found.getAsInt()), hits.query());
            }
        });
    }

    private static boolean inEvents(Call call) {
        return call.choice("in", "lines", "events").equals("events");
    }

    private static Hits search(Call call, OpenCapture capture) throws IOException {
        return search(call, inEvents(call) ? capture.eventSearch() : capture.lineSearch());
    }

    static Hits search(Call call, Searcher searcher) throws IOException {
        TimeLimit limit = TimeLimit.fromNow(ALLOWED);
        Hits hits = searcher.search(call.text("q"), limit);
        return call.has("app") ? hits.among(searcher.byOrAbout(call.text("app"), limit)) : hits;
    }

    private static void facets(JsonGenerator json, Facets facets) throws IOException {
        json.writeObjectFieldStart("facets");
        for (String key : List.of("level", "tag", "process")) {
            counts(json, key, facets.top(key, "", FACET_VALUES));
        }
        json.writeEndObject();
    }

    private static void counts(JsonGenerator json, String name, List<Facets.Count> counts) throws IOException {
        Json.list(json, name, counts, (out, count) -> {
            out.writeStartObject();
            out.writeStringField("value", count.value());
            out.writeNumberField("hits", count.hits());
            out.writeEndObject();
        });
    }
}
