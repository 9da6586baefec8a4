package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A sample with a random prefix or random wrapping gives the same findings or a new warning, never silence. */
class DamagedSamplesTest {
    private static final int TRIES = 40;
    private static final List<String> SEPARATORS = List.of(" ", "\t", ": ", " | ", " - ", ":", "> ");

    @ParameterizedTest
    @ValueSource(strings = {"crash.txt", "logcat.txt", "deadlock-traces.txt", "bugreport.txt"})
    void aPrefixAloneChangesNothing(String sample) throws IOException {
        List<String> lines = Files.readAllLines(Path.of(Run.sample(sample)));
        List<String> expected = findings(analyze(lines).json());
        assertThat(expected).isNotEmpty();

        for (int seed = 0; seed < TRIES; seed++) {
            List<String> damaged = prefixed(lines, new Random(seed * 7919L));
            Run run = analyze(damaged);

            assertThat(run.status()).as(damaged.get(0)).isZero();
            assertThat(findings(run.json())).as(damaged.get(0)).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"crash.txt", "logcat.txt", "deadlock-traces.txt", "bugreport.txt"})
    void wrappingIsUndoneOrNamed(String sample) throws IOException {
        List<String> lines = Files.readAllLines(Path.of(Run.sample(sample)));
        JsonNode clean = analyze(lines).json();
        int undone = 0;

        for (int seed = 0; seed < TRIES; seed++) {
            Random random = new Random(seed * 7919L);
            List<String> damaged = switch (seed % 3) {
                case 0 -> wrapped(lines, random);
                case 1 -> wrapped(prefixed(lines, random), random);
                default -> prefixed(wrapped(lines, random), random);
            };
            Run run = analyze(damaged);
            if (run.status() == 0 && findings(run.json()).equals(findings(clean))) {
                undone++;
            } else {
                assertThat(run.err())
                        .as("seed %d: %s", seed, damaged.get(0))
                        .containsPattern("wrapped|not understood|nothing recognised");
            }
        }
        assertThat(undone).isGreaterThanOrEqualTo(TRIES * 3 / 4);
    }

    private static Run analyze(List<String> lines) {
        return Run.withInput(String.join("\n", lines) + "\n", "analyze", "-", "--json", "--threads=1");
    }

    private static List<String> findings(JsonNode report) {
        List<String> facts = new ArrayList<>();
        for (JsonNode finding : report.get("findings")) {
            facts.add(finding.get("fingerprint") + " " + finding.get("severity") + " " + finding.get("blame"));
        }
        return facts;
    }

    private static List<String> prefixed(List<String> lines, Random random) {
        List<IntFunction<String>> fields = new ArrayList<>();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            IntFunction<String> field = field(random);
            boolean bracketed = random.nextInt(3) == 0;
            String separator = SEPARATORS.get(random.nextInt(SEPARATORS.size()));
            fields.add(line -> (bracketed ? "[" + field.apply(line) + "]" : field.apply(line)) + separator);
        }
        List<String> damaged = new ArrayList<>();
        for (String line : lines) {
            StringBuilder prefix = new StringBuilder();
            fields.forEach(field -> prefix.append(field.apply(damaged.size() + 1)));
            damaged.add(prefix + line);
        }
        return damaged;
    }

    private static IntFunction<String> field(Random random) {
        String word = Long.toString(random.nextLong(1L << 20, 1L << 40), 36);
        return switch (random.nextInt(7)) {
            case 0 -> String::valueOf;
            case 1 -> line -> "%6d".formatted(line);
            case 2 -> line -> "10:%02d:%02d".formatted(line / 600, line / 10 % 60);
            case 3 -> line -> "2026-03-02T10:00:%02d.%07dZ".formatted(line / 20, line);
            case 4 -> line -> "logs/" + word + ".txt";
            case 5 -> line -> line % 3 == 0 ? "stderr" : "stdout";
            default -> line -> word;
        };
    }

    private static List<String> wrapped(List<String> lines, Random random) {
        int width = random.nextInt(60, 160);
        boolean betweenWords = random.nextBoolean();
        List<String> damaged = new ArrayList<>();
        for (String line : lines) {
            String rest = line;
            while (rest.length() > width) {
                int blank = betweenWords ? rest.lastIndexOf(' ', width) : -1;
                boolean atBlank = blank > 0 && !rest.substring(0, blank).isBlank();
                damaged.add(rest.substring(0, atBlank ? blank : width));
                rest = rest.substring(atBlank ? blank + 1 : width);
            }
            damaged.add(rest);
        }
        return damaged;
    }
}
