package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.OtherFailure;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The document of {@code analyze --json}. */
public final class AnalysisJson {
    public static final int SCHEMA_VERSION = 1;

    private AnalysisJson() {}

    public static void write(JsonGenerator json, Analysis analysis) throws IOException {
        json.writeStartObject();
        json.writeNumberField("schemaVersion", SCHEMA_VERSION);
        json.writeFieldName("capture");
        capture(json, analysis.capture());
        Json.list(json, "findings", analysis.findings(), AnalysisJson::finding);
        Json.list(json, "otherFailures", analysis.otherFailures(), AnalysisJson::otherFailure);
        RankingJson.write(json, analysis);
        json.writeEndObject();
    }

    public static void capture(JsonGenerator json, Capture capture) throws IOException {
        json.writeStartObject();
        Json.number(json, "apiLevel", capture.device().apiLevel());
        Json.text(json, "build", capture.device().fingerprint());
        Json.time(json, "start", capture.clock().start());
        Json.time(json, "end", capture.clock().end());
        Json.list(json, "sources", capture.sources(), AnalysisJson::source);
        Json.texts(json, "warnings", capture.warnings());
        Json.list(json, "unread", capture.unread(), AnalysisJson::unread);
        json.writeEndObject();
    }

    private static void unread(JsonGenerator json, Unread unread) throws IOException {
        json.writeStartObject();
        Json.quoteFields(json, unread.quote());
        json.writeBooleanField("failure", unread.failure());
        json.writeStringField("why", unread.why());
        json.writeEndObject();
    }

    private static void source(JsonGenerator json, Source source) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", source.name());
        json.writeStringField("format", source.format());
        json.writeNumberField("lines", source.lineCount());
        json.writeNumberField("unrecognisedLines", source.unrecognisedLines());
        json.writeEndObject();
    }

    public static void finding(JsonGenerator json, Finding finding) throws IOException {
        json.writeStartObject();
        findingFields(json, finding);
        json.writeEndObject();
    }

    /** The fields alone, for a caller that adds its own to the object. */
    public static void findingFields(JsonGenerator json, Finding finding) throws IOException {
        Json.id(json, "kind", finding.kind());
        Json.id(json, "severity", finding.severity());
        Json.time(json, "time", finding.time());
        Json.text(json, "process", finding.process());
        Json.number(json, "pid", finding.pid());
        Json.text(json, "component", finding.component());
        Json.text(json, "callback", finding.callback());
        Json.id(json, "cause", finding.cause());
        Json.id(json, "confidence", finding.confidence());
        Json.list(json, "contributing", finding.contributing(), (out, cause) -> out.writeString(cause.id()));
        Json.text(json, "blame", finding.blame());
        json.writeStringField("title", finding.title());
        json.writeStringField("summary", finding.summary());
        json.writeStringField("fix", finding.fix());
        Json.texts(json, "missing", finding.missing());
        json.writeStringField("fingerprint", finding.fingerprint());
        code(json, finding.code());
        Json.list(json, "evidence", finding.evidence(), AnalysisJson::cited);
        json.writeFieldName("explanation");
        ExplanationJson.write(json, finding.explanation());
    }

    private static void code(JsonGenerator json, @Nullable CodeVerdict code) throws IOException {
        json.writeFieldName("code");
        if (code == null) {
            json.writeNull();
            return;
        }
        json.writeStartObject();
        Json.id(json, "reaches", code.reaches());
        json.writeStringField("summary", code.summary());
        Json.list(json, "suspects", code.suspects(), (out, suspect) -> {
            out.writeStartObject();
            out.writeStringField("at", suspect.at());
            out.writeStringField("why", suspect.why());
            out.writeBooleanField("weak", suspect.weak());
            Json.text(out, "file", suspect.file());
            Json.number(out, "line", suspect.line());
            out.writeEndObject();
        });
        json.writeEndObject();
    }

    public static void otherFailure(JsonGenerator json, OtherFailure failure) throws IOException {
        json.writeStartObject();
        Json.id(json, "type", failure.type());
        Json.text(json, "process", failure.process());
        json.writeNumberField("count", failure.count());
        Json.time(json, "time", failure.time());
        Json.text(json, "message", failure.message());
        Json.text(json, "blame", failure.blame());
        Json.list(json, "evidence", List.of(failure.quote()), Json::quote);
        json.writeEndObject();
    }

    private static void cited(JsonGenerator json, Finding.Cited cited) throws IOException {
        json.writeStartObject();
        Json.quoteFields(json, cited.quote());
        json.writeStringField("why", cited.why());
        json.writeEndObject();
    }
}
