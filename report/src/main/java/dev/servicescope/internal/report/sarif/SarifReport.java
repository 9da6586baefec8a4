package dev.servicescope.internal.report.sarif;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.report.json.Json;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One result for each finding, at its first suspect; the others are related locations.
 *
 * @param locate gives a source's path in the repository for its path below a source root
 * @param appPath where a result goes whose source is unknown
 */
public record SarifReport(
        List<Finding> findings,
        Predicate<Finding> inBaseline,
        UnaryOperator<String> locate,
        String appPath,
        UnaryOperator<String> mask) {
    private static final String SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";

    public void write(Writer writer) throws IOException {
        try (JsonGenerator json = Json.forPeople(writer, mask)) {
            json.writeStartObject();
            json.writeStringField("$schema", SCHEMA);
            json.writeStringField("version", "2.1.0");
            json.writeArrayFieldStart("runs");
            json.writeStartObject();
            json.writeObjectFieldStart("tool");
            json.writeObjectFieldStart("driver");
            json.writeStringField("name", "ServiceScope");
            Json.list(
                    json,
                    "rules",
                    findings.stream().map(Finding::kind).distinct().toList(),
                    SarifReport::rule);
            json.writeEndObject();
            json.writeEndObject();
            Json.list(json, "results", findings, this::result);
            json.writeEndObject();
            json.writeEndArray();
            json.writeEndObject();
        }
        writer.write('\n');
    }

    private static void rule(JsonGenerator json, Kind kind) throws IOException {
        json.writeStartObject();
        json.writeStringField("id", kind.id());
        text(
                json,
                "shortDescription",
                switch (kind) {
                    case FGS_NOT_STARTED -> "startForegroundService() is not followed by startForeground()";
                    case FGS_TYPE -> "The manifest lacks a foreground service's type or permission";
                    case FGS_TIMEOUT -> "A foreground service does not handle its time limit";
                    default -> kind.id();
                });
        json.writeEndObject();
    }

    private void result(JsonGenerator json, Finding finding) throws IOException {
        CodeVerdict code = finding.code();
        List<CodeVerdict.Suspect> suspects = code == null ? List.of() : code.suspects();
        json.writeStartObject();
        json.writeStringField("ruleId", finding.kind().id());
        json.writeStringField(
                "level", finding.severity() == Finding.Severity.INFO ? "note" : Ids.of(finding.severity()));
        text(json, "message", finding.summary() + " " + finding.fix());
        json.writeArrayFieldStart("locations");
        location(json, suspects.isEmpty() ? null : suspects.get(0));
        json.writeEndArray();
        Json.list(json, "relatedLocations", suspects.stream().skip(1).toList(), this::location);
        json.writeObjectFieldStart("partialFingerprints");
        json.writeStringField("servicescope/v1", finding.fingerprint());
        json.writeEndObject();
        if (inBaseline.test(finding)) {
            json.writeStringField("baselineState", "unchanged");
        }
        json.writeEndObject();
    }

    private void location(JsonGenerator json, CodeVerdict.@Nullable Suspect suspect) throws IOException {
        String file = suspect == null ? null : suspect.file();
        Integer line = suspect == null ? null : suspect.line();
        json.writeStartObject();
        json.writeObjectFieldStart("physicalLocation");
        json.writeObjectFieldStart("artifactLocation");
        json.writeStringField("uri", uri(file == null ? appPath : locate.apply(file)));
        json.writeEndObject();
        json.writeObjectFieldStart("region");
        json.writeNumberField("startLine", line == null ? 1 : line);
        json.writeEndObject();
        json.writeEndObject();
        if (suspect != null) {
            text(json, "message", suspect.at() + " " + suspect.why());
        }
        json.writeEndObject();
    }

    private static String uri(String path) {
        return java.net.URLEncoder.encode(path, StandardCharsets.UTF_8)
                .replace("%2F", "/")
                .replace("+", "%20");
    }

    /** In SARIF, brackets make a link. */
    private static void text(JsonGenerator json, String name, String text) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeStringField("text", text.replaceAll("[\\[\\]]", "\\\\$0"));
        json.writeEndObject();
    }
}
