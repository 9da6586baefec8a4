package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.parser.evidence.ColdStart;
import dev.servicescope.internal.parser.evidence.ProcessList;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.ProcessState;
import java.io.IOException;
import java.util.List;

/** A process, as {@code state --json} and the server write it. */
public final class ProcessJson {
    private ProcessJson() {}

    public static void state(JsonGenerator json, ProcessState state) throws IOException {
        ProcessLife life = state.life();
        json.writeStartObject();
        Json.text(json, "process", life.name());
        json.writeNumberField("pid", life.pid());
        Json.number(json, "user", life.user());
        ProcessList.Client client = state.keptBy();
        Json.text(json, "reason", state.reason());
        Json.text(json, "keptBy", client == null ? null : client.process());
        Json.list(json, "chain", state.chain(), ProcessJson::link);
        Json.id(json, "basis", state.basis());
        Json.time(json, "startedAt", life.started());
        Json.list(
                json,
                "coldStart",
                life.coldStart() == null ? null : life.coldStart().phases(),
                ProcessJson::phase);
        Json.list(json, "evidence", life.evidence().subList(0, 1), Json::quote);
        json.writeEndObject();
    }

    private static void link(JsonGenerator json, ProcessList.Entry entry) throws IOException {
        ProcessList.Client client = entry.client();
        json.writeStartObject();
        json.writeStringField("process", entry.process());
        json.writeNumberField("pid", entry.pid());
        json.writeStringField("priority", entry.priority());
        json.writeStringField("reason", entry.reason());
        Json.text(json, "through", client == null ? null : client.through());
        Json.list(
                json,
                "evidence",
                client == null ? List.of(entry.quote()) : List.of(entry.quote(), client.quote()),
                Json::quote);
        json.writeEndObject();
    }

    static void phase(JsonGenerator json, ColdStart.Phase phase) throws IOException {
        json.writeStartObject();
        Json.id(json, "until", phase.until());
        json.writeNumberField("durationMs", phase.toMs() - phase.fromMs());
        json.writeEndObject();
    }
}
