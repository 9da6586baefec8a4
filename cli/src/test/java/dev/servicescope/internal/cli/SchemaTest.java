package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemaTest {
    private static String schema() throws IOException {
        return Files.readString(Run.ROOT.resolve("docs/schema.json"));
    }

    private static List<String> faults(String command, String json) throws IOException {
        String schema = schema().replace("\"$ref\": \"#/$defs/analyze\"", "\"$ref\": \"#/$defs/" + command + "\"");
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(schema, InputFormat.JSON)
                .validate(json, InputFormat.JSON)
                .stream()
                .map(Object::toString)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bugreport.txt", "logcat.txt", "deadlock-traces.txt", "crash.txt"})
    void theOutputForEachSampleFitsTheSchema(String sample) throws IOException {
        for (String command : List.of("analyze", "state", "timeline")) {
            assertThat(faults(
                            command,
                            Run.of(command, Run.sample(sample), "--json").out()))
                    .as(command)
                    .isEmpty();
        }
    }

    @Test
    void soDoTriageAndSimulate(@TempDir Path folder) throws IOException {
        Files.copy(Path.of(Run.sample("bugreport.txt")), folder.resolve("a.txt"));
        Files.writeString(folder.resolve("b.txt"), "");
        String scenario = "service com.shop/.Sync\nat 0s com.shop startForegroundService com.shop/.Sync\nuntil 60s\n";

        assertThat(faults(
                        "triage", Run.of("triage", folder.toString(), "--json").out()))
                .isEmpty();
        assertThat(faults(
                        "simulate",
                        Run.withInput(scenario, "simulate", "-", "--json").out()))
                .isEmpty();
    }

    @Test
    void theSchemaRefusesAnUnknownCause() throws IOException {
        String json = Run.of("analyze", Run.sample("bugreport.txt"), "--json").out();

        assertThat(faults("analyze", json.replace("\"never-called\"", "\"gremlins\"")))
                .isNotEmpty();
    }

    @Test
    void theSchemaListsEveryKindAndCause() throws IOException {
        JsonNode definitions = new ObjectMapper().readTree(schema()).get("$defs");

        assertThat(definitions.get("kind").findValue("enum"))
                .extracting(JsonNode::asText)
                .containsAll(Stream.of(Kind.values()).map(Kind::id).toList());
        assertThat(definitions.get("cause").findValue("enum"))
                .extracting(JsonNode::asText)
                .containsAll(Stream.of(Cause.values()).map(Cause::id).toList());
    }
}
