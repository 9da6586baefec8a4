package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SimulateCommandTest {
    private static final String NEVER_CALLED = Run.sample("scenarios/foreground-never-called.scenario");

    @Test
    void theTitleTellsHowItEndsOnEachLevel() {
        assertThat(Run.of("simulate", NEVER_CALLED).out())
                .contains("Simulated on API 37: crash at 30s", "deadline-armed");
        assertThat(Run.of("simulate", NEVER_CALLED, "--api", "28").out()).contains("API 28: ANR at 10s, crash at 10s");
    }

    @Test
    void jsonNamesEachStepsComponentInFull() throws IOException {
        Run run = Run.withInput("\ufeffservice a/.S\nat 2s a startService a/.S", "simulate", "-", "--json");

        JsonNode steps = run.json().get("steps");
        JsonNode last = steps.get(steps.size() - 1);
        assertThat(run.status()).isZero();
        assertThat(last.get("atMs").asLong()).isEqualTo(2000);
        assertThat(last.get("type").asText()).isEqualTo("onStartCommand");
        assertThat(last.get("component").asText()).isEqualTo("a/a.S");
    }

    @Test
    void aMistakeIsOneSafeLineOnStandardError() {
        Run run = Run.withInput("\nservice \u001b[2J", "simulate", "-");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .contains("standard input: line 2: expected a component")
                .doesNotContain("\u001b")
                .hasLineCount(1);
    }

    @Test
    void badUsageIsStatusTwo() {
        assertThat(Run.of("simulate", NEVER_CALLED, "--api", "20").err()).contains("21 to 37");
        assertThat(Run.of("simulate", "missing.scenario").err()).contains("no such file");
        assertThat(Run.withInput(" ".repeat(5 << 20), "simulate", "-").err()).contains("size limit");
    }
}
