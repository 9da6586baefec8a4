package dev.servicescope.internal.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReconstructionTest {
    @ParameterizedTest
    @MethodSource("dev.servicescope.internal.oracle.Android#levels")
    void observedFactsAreRightEveryTime(int api) throws IOException {
        Reconstruction reconstruction = new Reconstruction(new Android(api));
        for (int history = 0; history < Integer.getInteger("oracle.histories"); history++) {
            reconstruction.measure(Long.getLong("oracle.seed") * 1_000_003 + history);
        }

        Map<String, Score> scores = new TreeMap<>(Map.of(
                "logs-alone", reconstruction.logsAlone,
                "before-dump", reconstruction.beforeDump,
                "at-dump", reconstruction.atDump));
        Path folder = Files.createDirectories(Path.of(System.getProperty("oracle.jars"), "wrong-facts"));
        System.out.println(
                "| API | Input | Observed right | Inferred right | Records found | Connections found | Wrong |");
        for (Map.Entry<String, Score> entry : scores.entrySet()) {
            Score score = entry.getValue();
            System.out.println("| " + api + " | " + entry.getKey() + " | " + score + " | " + score.wrong + " |");
            for (Map.Entry<String, String> example : score.examples.entrySet()) {
                Files.writeString(
                        folder.resolve(api + "-" + entry.getKey() + "-" + example.getKey() + ".txt"),
                        example.getValue());
            }
        }
        scores.forEach((input, score) ->
                assertThat(score.observedRight).as("%s; see %s", input, folder).isEqualTo(score.observed));
        assertThat(reconstruction.atDump.recordsFound).isPositive().isEqualTo(reconstruction.atDump.records);
        assertThat(reconstruction.atDump.connectionsFound).isPositive().isEqualTo(reconstruction.atDump.connections);
    }
}
