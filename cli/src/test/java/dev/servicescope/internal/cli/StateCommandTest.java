package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class StateCommandTest {
    private static final String BUGREPORT = Run.sample("bugreport.txt");

    @Test
    void theDefaultMomentIsTheDumps() throws IOException {
        JsonNode state = Run.of("state", BUGREPORT, "--json").json();

        assertThat(state.get("at").asText()).isEqualTo("2024-05-14 09:16:21.000");
        assertThat(state.get("services"))
                .extracting(service -> service.get("basis").asText())
                .hasSize(6)
                .containsOnly("observed");
    }

    @Test
    void aMomentShowsItsRunningDeadline() {
        assertThat(Run.of("state", BUGREPORT, "--at", "09:13:10.391").out())
                .containsSubsequence("RefreshService", "startForeground, 20 s left");
    }

    @Test
    void withoutTheDumpNoConnectionIsKnown() throws IOException {
        assertThat(Run.of("state", BUGREPORT, "--json", "--ignore-dumps").json().findValues("connections"))
                .isNotEmpty()
                .allMatch(JsonNode::isEmpty);
    }

    @Test
    void theTimelineCanBeNarrowedToOneService() throws IOException {
        JsonNode timeline = Run.of("timeline", BUGREPORT, "--json", "--service", "uploadservice")
                .json();

        assertThat(timeline.findValuesAsText("type"))
                .containsExactly("started", "deadline-armed", "stopped", "destroyed");
    }
}
