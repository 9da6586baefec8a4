package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.replay.diagnosis.code.check.AppCheck;
import dev.servicescope.internal.replay.ranking.Ranking;
import java.io.IOException;
import java.util.List;

/** The document of {@code check --json}. It has the form of {@code analyze}'s, with the app as the one source. */
public final class CheckJson {
    private CheckJson() {}

    public static void write(JsonGenerator json, AppCheck check, Ranking ranking) throws IOException {
        json.writeStartObject();
        json.writeNumberField("schemaVersion", AnalysisJson.SCHEMA_VERSION);
        json.writeObjectFieldStart("capture");
        for (String unknown : List.of("apiLevel", "build", "start", "end")) {
            json.writeNullField(unknown);
        }
        Json.list(json, "sources", List.of(check.app()), (out, app) -> {
            out.writeStartObject();
            out.writeStringField("name", app.name());
            Json.id(out, "format", app.format());
            out.writeNumberField("lines", 0);
            out.writeNumberField("unrecognisedLines", 0);
            out.writeEndObject();
        });
        Json.texts(json, "warnings", check.warnings());
        Json.texts(json, "unread", List.of());
        json.writeEndObject();
        Json.list(json, "findings", check.findings(), AnalysisJson::finding);
        Json.texts(json, "otherFailures", List.of());
        RankingJson.write(json, check.findings(), ranking);
        json.writeEndObject();
    }
}
