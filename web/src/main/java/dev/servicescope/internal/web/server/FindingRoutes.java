package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.ScenarioExport;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.threads.ThreadDumps;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.report.json.AnalysisJson;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.web.library.OpenCapture;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The findings: in brief for the list, and one in full. */
final class FindingRoutes {
    /** A log that ends this long before a finding still shows most of the wait. */
    private static final long NEAR_LOG_END_MS = 15_000;
    /** Thread dumps are dated to the second. */
    private static final long NEAR_LOG_START_MS = 1_000;

    private FindingRoutes() {}

    static void headline(JsonGenerator json, Finding finding, OpenCapture capture) throws IOException {
        Component component = finding.component();
        json.writeStartObject();
        Json.id(json, "kind", finding.kind());
        Json.id(json, "severity", finding.severity());
        Json.time(json, "time", finding.time());
        json.writeNumberField("micros", finding.time().micros());
        Json.text(json, "process", finding.process());
        Json.text(json, "component", component);
        json.writeStringField("title", finding.title());
        json.writeStringField("fingerprint", finding.fingerprint());
        Json.text(json, "app", component != null ? component.packageName() : ShortNames.packageOf(finding.process()));
        Json.text(
                json,
                "outsideLog",
                outsideLog(finding.time(), capture.analysis().capture().clock()));
        json.writeFieldName("quote");
        Json.quote(json, finding.evidence().get(0).quote());
        thread(json, capture.threadDumps().threadOf(finding));
        json.writeEndObject();
    }

    private static @Nullable String outsideLog(Moment time, Clock clock) {
        Moment start = clock.start();
        Moment end = clock.end();
        Long before = start == null ? null : start.millisSince(time);
        Long after = end == null ? null : time.millisSince(end);
        String lack = ", so the log does not show what led to it.";
        if (before != null && before > NEAR_LOG_START_MS) {
            return "This is dated " + Durations.of(before) + " before the log begins" + lack;
        }
        return after != null && after > NEAR_LOG_END_MS
                ? "This is dated " + Durations.of(after) + " after the log ends" + lack
                : null;
    }

    private static void thread(JsonGenerator json, ThreadDumps.@Nullable Place place) throws IOException {
        if (place == null) {
            json.writeNullField("thread");
            return;
        }
        json.writeObjectFieldStart("thread");
        json.writeNumberField("dump", place.dump());
        json.writeNumberField("process", place.process());
        json.writeNumberField("thread", place.thread());
        json.writeEndObject();
    }

    static void finding(Call call, OpenCapture capture) {
        Analysis analysis = capture.analysis();
        Finding finding = analysis.findings()
                .get(call.pathIndex("number", analysis.findings().size(), "finding"));
        call.reply(json -> {
            AnalysisJson.findingFields(json, finding);
            Json.text(
                    json,
                    "scenario",
                    ScenarioExport.of(finding, analysis.capture().device()));
        });
    }
}
