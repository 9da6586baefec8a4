package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.web.library.OpenCapture;
import dev.servicescope.internal.web.search.HitJson;
import dev.servicescope.internal.web.search.TimeOrder;
import dev.servicescope.internal.web.search.corpus.Entry;
import dev.servicescope.internal.web.search.corpus.LineEntry;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A page of the merged log, or of one file. */
final class LinesRoute {
    static final int MAX_PAGE = 2_000;

    /** @param source null for the merged log */
    private record Listing(@Nullable Source source, int size, IntFunction<LineEntry> line) {}

    private LinesRoute() {}

    static void answer(Call call, OpenCapture capture) {
        Source source = call.has("source") ? source(capture, call.text("source")) : null;
        if (source != null && call.has("row")) {
            int row = call.between("row", 0, source.lineCount() - 1);
            int position =
                    call.flag("merged") && capture.lines().entry(source, row).micros() != Entry.NO_TIME
                            ? capture.timeOrder().positionOf(capture.lines().indexOf(source, row))
                            : -1;
            reply(call, position < 0 ? file(capture, source) : merged(capture), position < 0 ? row : position);
        } else if (source != null) {
            reply(call, file(capture, source), null);
        } else {
            reply(call, merged(capture), call.has("at") ? capture.timeOrder().positionAt(call.number("at")) : null);
        }
    }

    private static Source source(OpenCapture capture, String name) {
        return capture.analysis().capture().sources().stream()
                .filter(source -> source.name().equals(name))
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("this capture has no source named " + name));
    }

    private static Listing file(OpenCapture capture, Source source) {
        return new Listing(source, source.lineCount(), row -> capture.lines().entry(source, row));
    }

    private static Listing merged(OpenCapture capture) {
        TimeOrder order = capture.timeOrder();
        return new Listing(null, order.size(), position -> capture.lines().entry(order.entryAt(position)));
    }

    private static void reply(Call call, Listing listing, @Nullable Integer anchor) {
        int limit = call.count("limit", 200, MAX_PAGE);
        int offset = anchor == null ? call.count("offset", 0, Integer.MAX_VALUE) : Math.max(0, anchor - limit / 2);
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
            Json.list(json, "lines", page, (out, line) -> {
                out.writeStartObject();
                lineFields(out, line);
                out.writeEndObject();
            });
        });
    }

    static void lineFields(JsonGenerator json, LineEntry line) throws IOException {
        HitJson.lineFields(json, line);
        Json.number(json, "micros", line.micros() == Entry.NO_TIME ? null : line.micros());
        json.writeStringField("message", line.message());
    }
}
