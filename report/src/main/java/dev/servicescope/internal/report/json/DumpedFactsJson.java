package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.evidence.ColdStart;
import dev.servicescope.internal.parser.evidence.ServiceTotals;
import dev.servicescope.internal.replay.history.AppEvent;
import dev.servicescope.internal.replay.history.DumpedFacts;
import java.io.IOException;
import java.util.List;

/** The parts of {@code timeline --json} that are not the events of one service. */
public final class DumpedFactsJson {
    private DumpedFactsJson() {}

    static void fields(JsonGenerator json, DumpedFacts facts) throws IOException {
        Json.list(json, "appEvents", facts.appEvents(), (out, event) -> {
            out.writeStartObject();
            appEventFields(out, event);
            out.writeEndObject();
        });
        Json.list(json, "totals", facts.totals(), DumpedFactsJson::totals);
        Json.list(json, "coldStarts", facts.coldStarts(), DumpedFactsJson::coldStart);
    }

    /** The fields alone, for a caller that adds its own to the object. */
    public static void appEventFields(JsonGenerator json, AppEvent event) throws IOException {
        Json.id(json, "type", event.kind());
        json.writeStringField("app", event.app());
        Json.number(json, "pid", event.pid());
        Json.time(json, "time", event.from());
        Json.time(json, "until", event.to());
        json.writeStringField("label", event.label());
        Json.id(json, "state", event.activity());
        Json.id(json, "basis", event.basis());
        Json.list(json, "evidence", List.of(event.quote()), Json::quote);
    }

    private static void totals(JsonGenerator json, ServiceTotals totals) throws IOException {
        json.writeStartObject();
        Json.text(json, "component", totals.component());
        Json.number(json, "user", totals.user());
        Json.text(json, "process", totals.process());
        Json.number(json, "periodMs", totals.periodMs());
        Json.list(json, "uses", totals.uses(), (out, total) -> {
            out.writeStartObject();
            Json.id(out, "use", total.use());
            out.writeNumberField("count", total.count());
            out.writeNumberField("totalMs", total.totalMs());
            out.writeEndObject();
        });
        Json.list(json, "clients", totals.clients(), (out, client) -> {
            out.writeStartObject();
            out.writeStringField("client", client.process());
            out.writeNumberField("count", client.count());
            out.writeNumberField("totalMs", client.totalMs());
            out.writeBooleanField("stillBound", client.stillBound());
            out.writeEndObject();
        });
        Json.list(json, "evidence", List.of(totals.quote()), Json::quote);
        json.writeEndObject();
    }

    private static void coldStart(JsonGenerator json, ColdStart start) throws IOException {
        json.writeStartObject();
        json.writeStringField("process", start.process());
        Json.number(json, "pid", start.pid());
        json.writeStringField("reason", start.reason());
        Json.list(json, "phases", start.phases(), ProcessJson::phase);
        Json.list(json, "evidence", List.of(start.quote()), Json::quote);
        json.writeEndObject();
    }
}
