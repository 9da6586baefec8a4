package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.AppEvent;
import dev.servicescope.internal.replay.history.AppLane;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.ServiceEvent;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.report.json.DumpedFactsJson;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.web.library.OpenCapture;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the timeline draws. Times are positions on the capture's axis, and events come in columns to stay small. */
final class TimelineRoute {
    private TimelineRoute() {}

    static void answer(Call call, OpenCapture capture) {
        History history = capture.analysis().history();
        call.reply(json -> {
            clock(json, capture.analysis());
            Json.list(json, "processes", history.processes(), TimelineRoute::process);
            Json.list(json, "services", history.services(), TimelineRoute::service);
            Json.list(json, "deadlines", history.deadlines(), TimelineRoute::deadline);
            events(json, history.events());
        });
    }

    static void appEvents(Call call, OpenCapture capture) {
        History history = capture.analysis().history();
        List<AppEvent> events = AppLane.of(capture.analysis().capture(), history, call.text("app"));
        call.reply(json -> {
            json.writeStringField("app", call.text("app"));
            Json.list(json, "events", events, (out, event) -> {
                ProcessLife process = event.pid() == null ? null : history.processAt(event.pid(), event.from());
                out.writeStartObject();
                DumpedFactsJson.appEventFields(out, event);
                out.writeStringField(
                        "process", process == null || process.name() == null ? event.app() : process.name());
                micros(out, "from", event.from());
                micros(out, "to", event.to());
                out.writeEndObject();
            });
        });
    }

    /** The device's clock is the axis plus an offset, which changes where the clock jumped. */
    private static void clock(JsonGenerator json, Analysis analysis) throws IOException {
        Clock clock = analysis.capture().clock();
        List<Moment> moments = Stream.of(
                        Stream.of(clock.start(), clock.end(), analysis.history().defaultMoment())
                                .filter(Objects::nonNull),
                        analysis.history().events().stream().map(ServiceEvent::time),
                        analysis.findings().stream().map(Finding::time))
                .<Moment>flatMap(Function.identity())
                .sorted()
                .toList();
        List<Moment> jumps = new ArrayList<>();
        for (Moment moment : moments) {
            if (jumps.isEmpty() || !readsAlike(moment, jumps.get(jumps.size() - 1))) {
                jumps.add(moment);
            }
        }
        micros(json, "logFrom", clock.start());
        micros(json, "logTo", clock.end());
        micros(json, "defaultCursor", analysis.history().defaultMoment());
        List<Moment> dumps = analysis.history().dumped().moments();
        micros(json, "dumpedAt", dumps.isEmpty() ? null : dumps.get(dumps.size() - 1));
        Json.list(json, "clock", jumps, (out, moment) -> {
            out.writeStartObject();
            micros(out, "from", moment);
            out.writeNumberField("offset", moment.wallMicros() - moment.micros());
            Json.id(out, "kind", moment.kind());
            out.writeEndObject();
        });
    }

    private static boolean readsAlike(Moment a, Moment b) {
        return a.kind() == b.kind() && (!a.timed() || a.wallMicros() - a.micros() == b.wallMicros() - b.micros());
    }

    private static void process(JsonGenerator json, ProcessLife process) throws IOException {
        json.writeStartObject();
        json.writeNumberField("pid", process.pid());
        Json.text(json, "name", process.name());
        Json.number(json, "user", process.user());
        micros(json, "from", process.from());
        micros(json, "to", process.to());
        json.writeBooleanField("startSeen", process.started() != null);
        json.writeBooleanField("died", process.death() != null);
        Json.text(
                json,
                "endReason",
                process.death() == null ? null : process.death().reason());
        json.writeEndObject();
    }

    private static void service(JsonGenerator json, ServiceLife life) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", life.displayName());
        Json.text(json, "component", life.component());
        Json.text(json, "process", life.process());
        Json.number(json, "user", life.user());
        Json.text(json, "record", life.record());
        micros(json, "from", life.from());
        micros(json, "to", life.to());
        Json.list(json, "spans", life.spans(), (out, span) -> {
            out.writeStartObject();
            Json.id(out, "kind", span.kind());
            micros(out, "from", span.from());
            micros(out, "to", span.to());
            Json.id(out, "basis", span.basis());
            out.writeStringField("label", span.label());
            out.writeEndObject();
        });
        json.writeEndObject();
    }

    private static void deadline(JsonGenerator json, Deadline deadline) throws IOException {
        json.writeStartObject();
        json.writeNumberField("service", deadline.serviceId());
        Json.id(json, "type", deadline.type());
        micros(json, "from", deadline.armedAt());
        micros(json, "to", deadline.endedAt());
        Json.number(json, "limitMs", deadline.limitMs());
        Json.id(json, "outcome", deadline.outcome());
        json.writeEndObject();
    }

    private static void events(JsonGenerator json, List<ServiceEvent> events) throws IOException {
        json.writeObjectFieldStart("events");
        Json.list(
                json,
                "micros",
                events,
                (out, event) -> out.writeNumber(event.time().micros()));
        Json.list(json, "service", events, (out, event) -> out.writeNumber(event.serviceId()));
        Json.list(
                json,
                "type",
                events,
                (out, event) -> out.writeString(event.type().id()));
        Json.list(
                json,
                "durationMicros",
                events,
                (out, event) -> out.writeNumber(Objects.requireNonNullElse(event.durationMicros(), 0L)));
        Json.list(json, "inferred", events, (out, event) -> out.writeBoolean(event.basis() == Basis.INFERRED));
        json.writeEndObject();
    }

    private static void micros(JsonGenerator json, String name, @Nullable Moment moment) throws IOException {
        Json.number(json, name, moment == null ? null : moment.micros());
    }
}
