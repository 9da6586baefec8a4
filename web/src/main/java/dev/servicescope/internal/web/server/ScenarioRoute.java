package dev.servicescope.internal.web.server;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.scenario.Scenario;
import dev.servicescope.internal.replay.scenario.ScenarioException;
import dev.servicescope.internal.replay.scenario.SimulationStep;
import dev.servicescope.internal.replay.scenario.recording.ScenarioRun;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.web.library.Catalog;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plays a scenario. The run is then a capture like any other, except that it is never stored. */
record ScenarioRoute(Catalog catalog) {
    private static final int FAILURES_LISTED = 200;
    /** A longer run is not repeated on every level. */
    private static final int STEPS_COMPARED = 20_000;

    private static final List<String> RELEASES_FROM_21 =
            List.of("5.0", "5.1", "6", "7.0", "7.1", "8.0", "8.1", "9", "10", "11", "12", "12L");
    private static final int RELEASE_13 = 33;

    void play(Call call) throws IOException {
        byte[] body = call.http().req().getInputStream().readNBytes(Scenario.SIZE_LIMIT + 1);
        try {
            String text = new String(body, StandardCharsets.UTF_8);
            Scenario scenario = Scenario.parse(text);
            int level = call.has("api") ? call.between("api", Rules.OLDEST_API, Rules.NEWEST_API) : scenario.api();
            ScenarioRun run = ScenarioRun.of(scenario, level);
            String id = catalog.addRun(level + " " + text, run.analysis());
            call.reply(json -> {
                json.writeStringField("id", id);
                json.writeNumberField("apiLevel", level);
                failures(json, run);
                levels(json, run.steps().size() <= STEPS_COMPARED ? scenario : null);
            });
        } catch (ScenarioException mistake) {
            throw ApiException.badRequest(String.valueOf(mistake.getMessage()));
        }
    }

    private static void failures(JsonGenerator json, ScenarioRun run) throws IOException {
        List<Integer> rows = IntStream.range(0, run.steps().size())
                .filter(row -> ScenarioRun.wentWrong(run.steps().get(row)))
                .limit(FAILURES_LISTED)
                .boxed()
                .toList();
        Json.list(json, "failures", rows, (out, row) -> {
            SimulationStep step = run.steps().get(row);
            out.writeStartObject();
            out.writeStringField("type", step.type());
            out.writeNumberField("micros", step.atMs() * 1_000);
            out.writeStringField("time", SimulationStep.duration(step.atMs()));
            Json.text(out, "component", step.component());
            Json.text(out, "process", step.process());
            out.writeStringField("detail", step.detail());
            out.writeFieldName("quote");
            Json.quote(out, run.quote(row));
            out.writeEndObject();
        });
    }

    /** @param scenario null to list the levels without playing them */
    private static void levels(JsonGenerator json, @Nullable Scenario scenario) throws IOException {
        json.writeArrayFieldStart("levels");
        for (int level = Rules.OLDEST_API; level <= Rules.NEWEST_API; level++) {
            List<String> failures = scenario == null ? null : failuresOn(scenario, level);
            json.writeStartObject();
            json.writeNumberField("apiLevel", level);
            json.writeStringField(
                    "release",
                    level >= RELEASE_13
                            ? String.valueOf(level - RELEASE_13 + 13)
                            : RELEASES_FROM_21.get(level - Rules.OLDEST_API));
            Json.texts(json, "failures", failures);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** One for each type, such as "crash at 30s"; null where the run passes the limit on steps. */
    private static @Nullable List<String> failuresOn(Scenario scenario, int level) {
        Map<String, List<SimulationStep>> byType = new LinkedHashMap<>();
        try {
            scenario.run(level).stream()
                    .filter(ScenarioRun::wentWrong)
                    .forEach(step -> byType.computeIfAbsent(step.type(), type -> new ArrayList<>())
                            .add(step));
        } catch (ScenarioException tooLong) {
            return null;
        }
        return byType.values().stream()
                .map(steps -> steps.get(0).type()
                        + (steps.size() == 1 ? " at " : " " + steps.size() + " times from ")
                        + SimulationStep.duration(steps.get(0).atMs()))
                .toList();
    }
}
