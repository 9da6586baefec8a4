package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.replay.triage.Group;
import dev.servicescope.internal.replay.triage.Tally;
import java.io.IOException;
import java.util.Map;

/** The document of {@code triage --json}. */
public final class TriageJson {
    private TriageJson() {}

    public static void write(JsonGenerator json, Tally tally) throws IOException {
        json.writeStartObject();
        json.writeNumberField("schemaVersion", AnalysisJson.SCHEMA_VERSION);
        json.writeNumberField("analysed", tally.analysed());
        json.writeNumberField("otherCrashes", tally.otherCrashes());
        Json.list(json, "groups", tally.groups(), TriageJson::group);
        Json.list(json, "failures", tally.failures(), TriageJson::failure);
        json.writeEndObject();
    }

    private static void group(JsonGenerator json, Group group) throws IOException {
        Group.Example example = group.example();
        json.writeStartObject();
        json.writeStringField("fingerprint", example.fingerprint());
        json.writeNumberField("count", group.count());
        json.writeNumberField("captures", group.captures());
        Json.id(json, "kind", example.kind());
        Json.id(json, "severity", example.severity());
        Json.id(json, "cause", example.cause());
        json.writeStringField("title", example.title());
        Json.text(json, "process", example.process());
        Json.text(json, "component", example.component());
        Json.text(json, "blame", example.blame());
        Json.list(json, "builds", group.builds().entrySet(), TriageJson::share);
        Json.list(json, "devices", group.devices().entrySet(), TriageJson::share);
        Json.text(json, "firstSeen", group.firstSeen());
        Json.text(json, "lastSeen", group.lastSeen());
        json.writeObjectFieldStart("example");
        json.writeStringField("file", example.file());
        json.writeStringField("summary", example.summary());
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void share(JsonGenerator json, Map.Entry<String, Long> share) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", share.getKey());
        json.writeNumberField("count", share.getValue());
        json.writeEndObject();
    }

    private static void failure(JsonGenerator json, Tally.Failure failure) throws IOException {
        json.writeStartObject();
        json.writeStringField("file", failure.file());
        json.writeStringField("reason", failure.reason());
        json.writeEndObject();
    }
}
