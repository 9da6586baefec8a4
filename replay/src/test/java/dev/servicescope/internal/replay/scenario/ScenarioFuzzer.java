package dev.servicescope.internal.replay.scenario;

import java.nio.charset.StandardCharsets;

/** Any text is either refused as a scenario, or plays to its end. */
public final class ScenarioFuzzer {
    private ScenarioFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        try {
            Scenario scenario = Scenario.parse(new String(bytes, StandardCharsets.UTF_8));
            scenario.run(scenario.api());
        } catch (ScenarioException refusal) {
            if (!refusal.getMessage().startsWith("line ")
                    && !refusal.getMessage().contains("limit")) {
                throw new AssertionError("a refusal names neither a line nor a limit", refusal);
            }
        }
    }
}
