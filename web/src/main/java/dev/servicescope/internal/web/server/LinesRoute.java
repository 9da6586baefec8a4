package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.web.library.OpenCapture;
import dev.servicescope.internal.web.search.HitJson;
import dev.servicescope.internal.web.search.Hits;
import dev.servicescope.internal.web.search.TimeOrder;
import dev.servicescope.internal.web.search.corpus.Entry;
import dev.servicescope.internal.web.search.corpus.LineCorpus;
import dev.servicescope.internal.web.search.corpus.LineEntry;
import dev.servicescope.internal.web.search.query.Highlights;
import dev.servicescope.internal.web.search.query.Query;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A page of the merged log, which a query and an app can filter, or of one file. */
final class LinesRoute {
    static final int MAX_PAGE = 2_000;

    /** @param source null for the merged log */
    private record Listing(@Nullable Source source, int size, IntFunction<LineEntry> line) {}

    private LinesRoute() {}

    static void answer(Call call, OpenCapture capture) throws IOException {
        LineCorpus lines = capture.lines();
        Source source = call.has("source") ? source(capture, call.text("source")) : null;
        Integer row = source != null && call.has("row") ? call.between("row", 0, source.lineCount() - 1) : null;
        Hits hits = call.has("q") || call.has("app") ? SearchRoutes.search(call, capture.lineSearch()) : null;
        if (source == null) {
            TimeOrder order =
                    hits == null ? capture.timeOrder() : capture.timeOrder().only(hits::contains);
            reply(call, merged(lines, order), call.has("at") ? order.positionAt(call.number("at")) : null, hits);
        } else if (row != null
                && call.flag("merged")
                && lines.entry(source, row).micros() != Entry.NO_TIME) {
            // The line that was asked for is shown even if the filter would hide it.
            int wanted = lines.indexOf(source, row);
            TimeOrder order = hits == null
                    ? capture.timeOrder()
                    : capture.timeOrder().only(entry -> entry == wanted || hits.contains(entry));
            reply(call, merged(lines, order), order.positionOf(wanted), hits);
        } else {
            reply(call, new Listing(source, source.lineCount(), each -> lines.entry(source, each)), row, hits);
        }
    }

    static Source source(OpenCapture capture, String name) {
        return capture.analysis().capture().sources().stream()
                .filter(source -> source.name().equals(name))
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("this capture has no source named " + name));
    }

    private static Listing merged(LineCorpus lines, TimeOrder order) {
        return new Listing(null, order.size(), position -> lines.entry(order.entryAt(position)));
    }

    private static void reply(Call call, Listing listing, @Nullable Integer anchor, @Nullable Hits hits) {
        int limit = call.count("limit", 200, MAX_PAGE);
        int usual = anchor == null ? call.count("offset", 0, Integer.MAX_VALUE) : Math.max(0, anchor - limit / 2);
        int offset = call.count("start", usual, Integer.MAX_VALUE);
        List<LineEntry> page = IntStream.range(offset, listing.size())
                .limit(limit)
                .mapToObj(listing.line())
                .toList();
        Source source = listing.source();
        call.reply(json -> {
            Json.text(json, "source", source == null ? null : source.name());
            json.writeNumberField("total", listing.size());
            json.writeNumberField("offset", offset);
            Json.number(json, "anchor", page.isEmpty() ? null : anchor);
            Json.list(json, "lines", page, (out, line) -> line(out, line, hits == null ? null : hits.query()));
        });
    }

    /** @param query what to highlight */
    static void line(JsonGenerator json, LineEntry line, @Nullable Query query) throws IOException {
        json.writeStartObject();
        HitJson.lineFields(json, line);
        Json.number(json, "micros", line.micros() == Entry.NO_TIME ? null : line.micros());
        json.writeStringField("message", line.message());
        if (query != null) {
            Json.list(
                    json,
                    "highlights",
                    Highlights.of(query, line),
                    (out, span) -> out.writeArray(new int[] {span.start(), span.end()}, 0, 2));
        }
        json.writeEndObject();
    }
}
