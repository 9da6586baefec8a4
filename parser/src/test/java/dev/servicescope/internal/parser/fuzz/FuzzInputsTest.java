package dev.servicescope.internal.parser.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the fuzzer honest between its runs, which are too long for a build. */
class FuzzInputsTest {
    static Stream<Path> pastFaults() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz"))) {
            return files.sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pastFaults")
    void anInputThatOnceFailedIsReadOrRefused(Path input) {
        assertThatCode(() -> CaptureFuzzer.fuzzerTestOneInput(Files.readAllBytes(input)))
                .doesNotThrowAnyException();
        assertThatCode(() -> ReadersFuzzer.fuzzerTestOneInput(Files.readAllBytes(input)))
                .doesNotThrowAnyException();
    }

    @Test
    void theSeedsOfEveryFileFormatGetAsFarAsEvidence() throws IOException {
        Map<String, List<byte[]>> seeds = new Seeds(Path.of("..")).byTarget();
        assertThat(List.of("logs", "bugreports", "archives", "binary", "json"))
                .allMatch(target -> seeds.get(target).stream().anyMatch(FuzzInputsTest::yieldsEvidence));
    }

    private static boolean yieldsEvidence(byte[] seed) {
        try (Capture capture = CaptureReader.read(
                List.of(new Input.Streamed("seed", new ByteArrayInputStream(seed))), ReadOptions.defaults())) {
            return !capture.evidence().isEmpty();
        } catch (UnusableInputException refused) {
            return false;
        }
    }
}
