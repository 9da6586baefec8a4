package dev.servicescope.internal.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.Analysis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VerdictTest {
    private static final List<String> CLAIMS = List.of(
            "startForeground",
            "ending proven",
            "ending likely",
            "ending possible",
            "cause high",
            "cause medium",
            "cause low",
            "timeout",
            "limit");

    @ParameterizedTest
    @MethodSource("dev.servicescope.internal.oracle.Android#levels")
    void noVerdictIsWrongAtHighConfidence(int api) throws IOException {
        Android android = new Android(api);
        Map<String, Verdicts> inputs = new TreeMap<>(Map.of("bugreport", new Verdicts(), "logcat", new Verdicts()));
        for (int history = 0; history < Integer.getInteger("oracle.verdicts"); history++) {
            List<MissedDeadlines> truth = new ArrayList<>();
            RecordedRun run = RecordedRun.of(
                    android,
                    RandomScenario.lines(api, Long.getLong("oracle.seed") * 2_000_003 + history),
                    sides -> truth.add(new MissedDeadlines(sides.real)));
            if (run != null && !truth.get(0).all.isEmpty()) {
                inputs.forEach((input, verdicts) -> {
                    String text = input.equals("logcat") ? run.logcat() : run.log();
                    try (Analysis analysis = Analysis.of(RecordedRun.read(text))) {
                        verdicts.add(analysis, truth.get(0).all, run.source(text));
                    }
                });
            }
        }
        Path folder = Files.createDirectories(Path.of(System.getProperty("oracle.jars"), "wrong-verdicts"));
        System.out.println("| API | Input | " + String.join(" | ", CLAIMS) + " |");
        for (Map.Entry<String, Verdicts> input : inputs.entrySet()) {
            List<String> rates = CLAIMS.stream().map(input.getValue()::rightOf).toList();
            System.out.println("| " + api + " | " + input.getKey() + " | " + String.join(" | ", rates) + " | "
                    + input.getValue().wrong);
            for (Map.Entry<String, String> example : input.getValue().examples.entrySet()) {
                String name =
                        api + "-" + input.getKey() + "-" + example.getKey().replace(' ', '-') + ".txt";
                Files.writeString(folder.resolve(name), example.getValue());
            }
        }
        inputs.forEach((input, verdicts) -> {
            assertThat(verdicts.made).containsKeys("startForeground", "timeout", "cause high", "ending proven");
            assertThat(verdicts.wrong)
                    .as("%s; see %s", input, folder)
                    .doesNotContainKeys("cause high", "ending proven");
        });
    }
}
