package dev.servicescope.internal.parser.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Keeps the fuzzer honest between its runs, which are too long for a build. */
class FuzzInputsTest {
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
