package dev.servicescope.internal.report.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.ProcessState;
import java.io.IOException;

/** A process, as {@code state --json} and the server write it. */
public final class ProcessJson {
    private ProcessJson() {}

    public static void state(JsonGenerator json, ProcessState state) throws IOException {
        ProcessLife life = state.life();
        json.writeStartObject();
        Json.text(json, "process", life.name());
        json.writeNumberField("pid", life.pid());
        Json.number(json, "user", life.user());
        json.writeNullField("reason");
        json.writeNullField("keptBy");
        Json.id(json, "basis", state.basis());
        Json.time(json, "startedAt", life.started());
        Json.list(json, "evidence", life.evidence().subList(0, 1), Json::quote);
        json.writeEndObject();
    }
}
