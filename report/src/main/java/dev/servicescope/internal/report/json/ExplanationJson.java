package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.replay.finding.Explanation;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A finding's {@code explanation}. */
public final class ExplanationJson {
    private ExplanationJson() {}

    static void write(JsonGenerator json, Explanation explanation) throws IOException {
        json.writeStartObject();
        Json.id(json, "fault", explanation.fault());
        Json.list(json, "story", explanation.story(), ExplanationJson::step);
        json.writeFieldName("deadline");
        deadline(json, explanation.deadline());
        Json.text(json, "stackTitle", explanation.stackTitle());
        Json.list(json, "stack", explanation.stack(), ExplanationJson::frame);
        Json.list(json, "waitChain", explanation.waitChain(), ExplanationJson::link);
        Json.texts(json, "reasonsFor", explanation.reasonsFor());
        Json.texts(json, "reasonsAgainst", explanation.reasonsAgainst());
        json.writeEndObject();
    }

    private static void step(JsonGenerator json, Explanation.Step step) throws IOException {
        json.writeStartObject();
        Json.time(json, "time", step.time());
        json.writeStringField("text", step.text());
        Json.id(json, "basis", step.basis());
        endWithQuote(json, step.quote());
    }

    private static void deadline(JsonGenerator json, Explanation.@Nullable DeadlineUse deadline) throws IOException {
        if (deadline == null) {
            json.writeNull();
            return;
        }
        json.writeStartObject();
        json.writeStringField("name", deadline.name());
        json.writeNumberField("limitMs", deadline.limitMs());
        Json.time(json, "armedAt", deadline.armedAt());
        json.writeNumberField("usedMs", deadline.usedMs());
        Json.list(json, "parts", deadline.parts(), ExplanationJson::part);
        json.writeEndObject();
    }

    private static void part(JsonGenerator json, Explanation.Part part) throws IOException {
        json.writeStartObject();
        json.writeStringField("label", part.label());
        json.writeNumberField("durationMs", part.durationMs());
        Json.id(json, "basis", part.basis());
        json.writeEndObject();
    }

    public static void frame(JsonGenerator json, Explanation.ShownFrame frame) throws IOException {
        json.writeStartObject();
        json.writeStringField("text", frame.text());
        Json.id(json, "owner", frame.owner());
        json.writeBooleanField("blamed", frame.blamed());
        endWithQuote(json, frame.quote());
    }

    private static void link(JsonGenerator json, Explanation.Wait link) throws IOException {
        json.writeStartObject();
        Json.text(json, "process", link.process());
        json.writeStringField("thread", link.thread());
        json.writeStringField("doing", link.doing());
        Json.text(json, "frame", link.frame());
        endWithQuote(json, link.quote());
    }

    private static void endWithQuote(JsonGenerator json, @Nullable Quote quote) throws IOException {
        json.writeFieldName("quote");
        Json.quote(json, quote);
        json.writeEndObject();
    }
}
