package dev.servicescope.internal.replay.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PastedReportsTest {
    static Stream<Arguments> reports() throws IOException {
        return Arrays.stream(Files.readString(Path.of("src/test/resources/reports.txt"))
                        .split("\n#### ", -1))
                .skip(1)
                .map(report -> report.split(": |\n", 3))
                .map(Arguments::of);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("reports")
    void eachReportGetsItsVerdictAndNoOther(String name, String expected, String text) {
        List<String> verdicts = Log.pasted(text).verdicts();

        assertThat(verdicts.stream().map(verdict -> verdict.replaceFirst(" (high|medium|low)$", "")))
                .as(name)
                .containsExactlyElementsOf(expected.equals("none") ? List.of() : List.of(expected));
    }
}
