package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.replay.history.Divergence;
import dev.servicescope.internal.replay.history.DumpedFacts;
import dev.servicescope.internal.replay.history.ServiceEvent;
import dev.servicescope.internal.replay.history.ServiceLife;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;

/** The document of {@code timeline --json}. */
public final class TimelineJson {
    private TimelineJson() {}

    public static void write(
            JsonGenerator json, List<ServiceLife> services, List<Divergence> divergences, DumpedFacts facts)
            throws IOException {
        json.writeStartObject();
        Json.list(json, "services", services, TimelineJson::service);
        Json.list(json, "divergences", divergences, TimelineJson::divergence);
        DumpedFactsJson.fields(json, facts);
        json.writeEndObject();
    }

    private static void service(JsonGenerator json, ServiceLife life) throws IOException {
        json.writeStartObject();
        identity(json, life);
        Json.list(json, "events", life.events(), TimelineJson::event);
        json.writeEndObject();
    }

    static void identity(JsonGenerator json, ServiceLife life) throws IOException {
        Json.text(json, "component", life.component());
        if (life.component() == null) {
            Json.text(json, "classTail", life.classTail());
        }
        Json.number(json, "user", life.user());
        Json.text(json, "record", life.record());
        Json.text(json, "process", life.process());
    }

    public static void event(JsonGenerator json, ServiceEvent event) throws IOException {
        json.writeStartObject();
        eventFields(json, event);
        json.writeEndObject();
    }

    /** The fields alone, for a caller that adds its own to the object. */
    public static void eventFields(JsonGenerator json, ServiceEvent event) throws IOException {
        json.writeStringField("type", event.type().id());
        Json.time(json, "time", event.time());
        Long micros = event.durationMicros();
        json.writeFieldName("durationMs");
        if (micros == null) {
            json.writeNull();
        } else {
            json.writeNumber(BigDecimal.valueOf(micros, 3));
        }
        Json.id(json, "basis", event.basis());
        json.writeStringField("why", event.why());
        Json.list(json, "evidence", event.evidence(), Json::quote);
    }

    public static void divergence(JsonGenerator json, Divergence divergence) throws IOException {
        json.writeStartObject();
        Json.time(json, "time", divergence.time());
        json.writeStringField("expected", divergence.expected());
        json.writeStringField("observed", divergence.observed());
        json.writeFieldName("quote");
        Json.quote(json, divergence.quote());
        json.writeEndObject();
    }
}
