package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.report.html.HtmlReport;
import dev.servicescope.internal.report.json.AnalysisJson;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.report.json.RankingJson;
import dev.servicescope.internal.report.markdown.MarkdownReport;
import dev.servicescope.internal.report.redaction.Redactor;
import dev.servicescope.internal.report.text.Spelling;
import dev.servicescope.internal.web.library.IndexStatus;
import dev.servicescope.internal.web.library.OpenCapture;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;

/** What a capture is, what was found in it, and its reports. */
final class CaptureRoutes {
    private CaptureRoutes() {}

    static void overview(Call call, OpenCapture capture) {
        Analysis analysis = capture.analysis();
        call.reply(json -> {
            LibraryRoutes.infoFields(json, capture.info());
            json.writeFieldName("capture");
            AnalysisJson.capture(json, analysis.capture());
            Json.list(json, "findings", analysis.findings(), CaptureRoutes::headline);
            RankingJson.write(json, analysis);
        });
    }

    private static void headline(JsonGenerator json, Finding finding) throws IOException {
        json.writeStartObject();
        Json.id(json, "kind", finding.kind());
        Json.id(json, "severity", finding.severity());
        Json.time(json, "time", finding.time());
        json.writeNumberField("micros", finding.time().micros());
        Json.text(json, "process", finding.process());
        Json.text(json, "component", finding.component());
        json.writeStringField("title", finding.title());
        json.writeStringField("fingerprint", finding.fingerprint());
        json.writeEndObject();
    }

    static void finding(Call call, OpenCapture capture) {
        List<Finding> findings = capture.analysis().findings();
        long number = Call.number("number", call.http().pathParam("number"));
        if (number < 0 || number >= findings.size()) {
            throw ApiException.notFound(
                    "this capture has " + Spelling.count(findings.size(), "finding") + ", numbered from 0");
        }
        call.reply(json -> AnalysisJson.findingFields(json, findings.get((int) number)));
    }

    static void index(Call call, OpenCapture capture) {
        IndexStatus status = capture.indexStatus();
        call.reply(json -> {
            Json.id(json, "state", status.state());
            json.writeNumberField("linesDone", status.linesDone());
            json.writeNumberField("lines", capture.lines().size());
            Json.text(json, "problem", status.problem());
        });
    }

    static void report(Call call, OpenCapture capture) throws IOException {
        boolean html = call.choice("format", "html", "markdown").equals("html");
        UnaryOperator<String> mask = call.flag("redact") ? new Redactor() : UnaryOperator.identity();
        StringWriter text = new StringWriter();
        if (html) {
            new HtmlReport(capture.analysis(), mask).write(text);
        } else {
            new MarkdownReport(capture.analysis(), mask).write(text);
        }
        String name = "servicescope-" + capture.info().id() + (html ? ".html" : ".md");
        call.http()
                .contentType((html ? "text/html" : "text/markdown") + "; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
                .result(text.toString().getBytes(StandardCharsets.UTF_8));
    }
}
