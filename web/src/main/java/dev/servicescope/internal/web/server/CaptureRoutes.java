package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.capture.Heading;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.report.html.HtmlReport;
import dev.servicescope.internal.report.json.AnalysisJson;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.report.json.RankingJson;
import dev.servicescope.internal.report.markdown.MarkdownReport;
import dev.servicescope.internal.web.library.IndexStatus;
import dev.servicescope.internal.web.library.OpenCapture;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;

/** What a capture is and holds, and its reports. */
final class CaptureRoutes {
    private CaptureRoutes() {}

    static void overview(Call call, OpenCapture capture) {
        Analysis analysis = capture.analysis();
        call.reply(json -> {
            LibraryRoutes.infoFields(json, capture.info());
            json.writeFieldName("capture");
            AnalysisJson.capture(json, analysis.capture());
            Json.list(
                    json,
                    "findings",
                    analysis.findings(),
                    (out, finding) -> FindingRoutes.headline(out, finding, capture));
            RankingJson.write(json, analysis);
            Json.list(json, "otherFailures", analysis.otherFailures(), AnalysisJson::otherFailure);
            json.writeNumberField("threadDumps", capture.threadDumps().all().size());
        });
    }

    static void contents(Call call, OpenCapture capture) {
        call.reply(json -> Json.list(json, "sources", capture.lines().outlines(), (out, outline) -> {
            out.writeStartObject();
            out.writeStringField("name", outline.source().name());
            out.writeStringField("format", outline.source().format());
            out.writeNumberField("lines", outline.source().lineCount());
            Json.list(out, "headings", outline.headings(), CaptureRoutes::heading);
            out.writeEndObject();
        }));
    }

    private static void heading(JsonGenerator json, Heading heading) throws IOException {
        json.writeStartObject();
        json.writeNumberField("row", heading.row());
        json.writeNumberField("lines", heading.lines());
        json.writeStringField("title", heading.title());
        Json.text(json, "command", heading.command());
        json.writeBooleanField("nested", heading.nested());
        json.writeEndObject();
    }

    static void time(Call call, OpenCapture capture) {
        try {
            Moment moment = capture.analysis().capture().clock().parse(call.text("text"));
            call.reply(json -> json.writeNumberField("micros", moment.micros()));
        } catch (IllegalArgumentException notATime) {
            throw ApiException.badRequest(String.valueOf(notATime.getMessage()));
        }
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
        StringWriter text = new StringWriter();
        if (html) {
            new HtmlReport(capture.analysis(), call.mask()).write(text);
        } else {
            new MarkdownReport(capture.analysis(), call.mask()).write(text);
        }
        String name = "servicescope-" + capture.info().id() + (html ? ".html" : ".md");
        call.http()
                .contentType((html ? "text/html" : "text/markdown") + "; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
                .result(text.toString().getBytes(StandardCharsets.UTF_8));
    }
}
