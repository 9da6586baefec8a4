package dev.servicescope.internal.replay.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

/** A damaged capture may lose findings or certainty. It must never gain either. */
class DamagedCaptureTest {
    private static final List<String> SAMPLES =
            List.of("bugreport.txt", "logcat.txt", "deadlock-traces.txt", "crash.txt");

    /** What an incident looks like once the lines that tell more are gone. */
    private static final Map<Kind, Set<Kind>> LESSER_FORMS = Map.of(
            Kind.ANR_SERVICE, Set.of(Kind.ANR_OTHER),
            Kind.FGS_NOT_STARTED, Set.of(Kind.ANR_OTHER),
            Kind.RESTART_LOOP, Set.of(Kind.SERVICE_CRASH));

    private final Map<String, List<Finding>> intact = new HashMap<>();

    @Property(tries = 200, seed = "5")
    void cuttingAtAnyByteInventsNothing(@ForAll @IntRange(max = 3) int sample, @ForAll long seed) throws IOException {
        byte[] whole = read(SAMPLES.get(sample));

        assertInventsNothing(SAMPLES.get(sample), Arrays.copyOf(whole, new Random(seed).nextInt(whole.length)));
    }

    @Property(tries = 300, seed = "6")
    void droppingAnyLinesInventsNothing(
            @ForAll @IntRange(max = 3) int sample,
            @ForAll long seed,
            @ForAll @DoubleRange(min = 0.01, max = 0.9) double share)
            throws IOException {
        Random random = new Random(seed);
        String kept = new String(read(SAMPLES.get(sample)), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> random.nextDouble() >= share)
                .collect(Collectors.joining("\n"));

        assertInventsNothing(SAMPLES.get(sample), kept.getBytes(StandardCharsets.UTF_8));
    }

    private void assertInventsNothing(String sample, byte[] damaged) throws IOException {
        if (!intact.containsKey(sample)) {
            intact.put(sample, findings(read(sample)));
        }
        List<Finding> originals = intact.getOrDefault(sample, List.of());
        List<String> lines = new String(damaged, StandardCharsets.UTF_8).lines().toList();
        assertThat(originals).isNotEmpty();
        for (Finding finding : findings(damaged)) {
            assertThat(originals)
                    .as(Log.verdict(finding) + ": " + finding.summary())
                    .anyMatch(original -> isFormOf(finding, original));
            assertThat(finding.evidence())
                    .isNotEmpty()
                    .allSatisfy(cited -> assertThat(lines.get(
                                    Objects.requireNonNull(cited.quote().line()) - 1))
                            .contains(cited.quote().text()));
        }
    }

    private static boolean isFormOf(Finding finding, Finding original) {
        boolean kind = finding.kind() == original.kind()
                || LESSER_FORMS.getOrDefault(original.kind(), Set.of()).contains(finding.kind());
        boolean cause = finding.cause() == original.cause() || finding.confidence() != Finding.Confidence.HIGH;
        return kind && cause;
    }

    private static List<Finding> findings(byte[] capture) {
        try (Analysis analysis = Log.analyse(capture, null, Diagnosis.Options.NONE)) {
            return analysis.findings();
        } catch (UnusableInputException nothingLeft) {
            return List.of();
        }
    }

    private static byte[] read(String sample) throws IOException {
        return Files.readAllBytes(Path.of("..", "samples", sample));
    }
}
