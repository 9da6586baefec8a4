package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.ProcessState;
import dev.servicescope.internal.replay.history.ServiceState;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The document of {@code state --json}. */
public final class StateJson {
    private StateJson() {}

    public static void write(
            JsonGenerator json, @Nullable Moment at, List<ServiceState> services, List<ProcessState> processes)
            throws IOException {
        json.writeStartObject();
        Json.time(json, "at", at);
        Json.list(json, "services", services, StateJson::service);
        Json.list(json, "processes", processes, ProcessJson::state);
        json.writeEndObject();
    }

    public static void service(JsonGenerator json, ServiceState state) throws IOException {
        json.writeStartObject();
        serviceFields(json, state);
        json.writeEndObject();
    }

    /** The fields alone, for a caller that adds its own to the object. */
    public static void serviceFields(JsonGenerator json, ServiceState state) throws IOException {
        TimelineJson.identity(json, state.life());
        Json.number(json, "pid", state.pid());
        Json.bool(json, "started", state.started());
        Json.bool(json, "foreground", state.foreground());
        Json.id(json, "basis", state.basis());
        Json.texts(json, "inferred", inferredFields(state));
        Json.list(json, "pendingStarts", state.pendingStarts(), (out, id) -> out.writeNumber(id.intValue()));
        Json.list(json, "deliveredStarts", state.deliveredStarts(), (out, id) -> out.writeNumber(id.intValue()));
        Json.text(json, "executing", state.executing());
        Json.time(json, "restartAt", state.restartAt());
        Json.list(json, "deadlines", state.timers(), StateJson::timer);
        Json.list(json, "connections", state.connections(), StateJson::connection);
        Json.list(json, "evidence", state.evidence(), Json::quote);
    }

    private static List<String> inferredFields(ServiceState state) {
        return state.inferred().stream()
                .flatMap(fact -> switch (fact) {
                    case IDENTITY ->
                        Stream.of(
                                        state.life().record() == null ? null : "record",
                                        state.life().user() == null ? null : "user")
                                .filter(Objects::nonNull);
                    case PID -> Stream.of("pid");
                    case STARTED -> Stream.of("started");
                    case FOREGROUND -> Stream.of("foreground");
                    case STARTS -> Stream.of("pendingStarts", "deliveredStarts");
                    case EXECUTING -> Stream.of("executing");
                    case RESTART_AT -> Stream.of("restartAt");
                })
                .toList();
    }

    private static void timer(JsonGenerator json, ServiceState.Timer timer) throws IOException {
        json.writeStartObject();
        Json.id(json, "type", timer.deadline().type());
        Json.time(json, "armedAt", timer.deadline().armedAt());
        Json.number(json, "limitMs", timer.deadline().limitMs());
        Json.number(json, "leftMs", timer.leftMs());
        json.writeStringField("why", timer.deadline().armedWhy());
        json.writeEndObject();
    }

    private static void connection(JsonGenerator json, ServiceState.Connection connection) throws IOException {
        json.writeStartObject();
        Json.text(json, "record", connection.record());
        Json.text(json, "client", connection.client());
        Json.texts(json, "flags", connection.flags());
        Json.time(json, "boundAt", connection.boundAt());
        ServiceState.Bounds bounds = connection.bounds();
        Json.time(json, "boundAfter", bounds == null ? null : bounds.earliest());
        Json.time(json, "boundBy", bounds == null ? null : bounds.latest());
        Json.id(json, "basis", connection.basis());
        Json.list(json, "evidence", connection.evidence(), Json::quote);
        json.writeEndObject();
    }
}
