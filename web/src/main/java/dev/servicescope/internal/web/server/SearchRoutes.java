package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.web.library.OpenCapture;
import dev.servicescope.internal.web.search.Facets;
import dev.servicescope.internal.web.search.Hits;
import dev.servicescope.internal.web.search.Searcher;
import dev.servicescope.internal.web.search.TimeLimit;
import dev.servicescope.internal.web.search.corpus.LineEntry;
import dev.servicescope.internal.web.search.query.Highlights;
import dev.servicescope.internal.web.search.query.Query;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Searches a capture's lines, or its rebuilt events. */
final class SearchRoutes {
    private static final Duration ALLOWED = Duration.ofSeconds(30);
    private static final int FACET_VALUES = 12;
    private static final int MAX_BUCKETS = 4_000;

    private SearchRoutes() {}

    static void hits(Call call, OpenCapture capture) throws IOException {
        int offset = call.count("offset", 0, Integer.MAX_VALUE);
        int limit = call.count("limit", 100, LinesRoute.MAX_PAGE);
        Hits hits = search(call, capture);
        History history = capture.analysis().history();
        call.reply(json -> {
            json.writeNumberField("total", hits.total());
            json.writeNumberField("offset", offset);
            json.writeArrayFieldStart("hits");
            for (int index : hits.page(offset, limit)) {
                if (inEvents(call)) {
                    StateRoute.event(json, history.events().get(index), history);
                } else {
                    line(json, capture.lines().entry(index), hits.query());
                }
            }
            json.writeEndArray();
            if (call.flag("facets")) {
                facets(json, hits.facets());
            }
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
                line(json, capture.lines().entry(found.getAsInt()), hits.query());
            }
        });
    }

    private static boolean inEvents(Call call) {
        return call.choice("in", "lines", "events").equals("events");
    }

    private static Hits search(Call call, OpenCapture capture) throws IOException {
        Searcher searcher = inEvents(call) ? capture.eventSearch() : capture.lineSearch();
        return searcher.search(call.text("q"), TimeLimit.fromNow(ALLOWED));
    }

    private static void line(JsonGenerator json, LineEntry line, Query query) throws IOException {
        json.writeStartObject();
        LinesRoute.lineFields(json, line);
        Json.list(
                json,
                "highlights",
                Highlights.of(query, line),
                (out, span) -> out.writeArray(new int[] {span.start(), span.end()}, 0, 2));
        json.writeEndObject();
    }

    private static void facets(JsonGenerator json, Facets facets) throws IOException {
        json.writeObjectFieldStart("facets");
        for (Map.Entry<String, List<Facets.Count>> facet :
                facets.top(FACET_VALUES).entrySet()) {
            Json.list(json, facet.getKey(), facet.getValue(), (out, count) -> {
                out.writeStartObject();
                out.writeStringField("value", count.value());
                out.writeNumberField("hits", count.hits());
                out.writeEndObject();
            });
        }
        json.writeEndObject();
    }
}
