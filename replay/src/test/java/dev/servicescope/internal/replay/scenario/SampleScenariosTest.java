package dev.servicescope.internal.replay.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleScenariosTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            foreground-never-called   | 25 | ''
            foreground-never-called   | 26 | 5s anr, 5s crash
            foreground-never-called   | 28 | 10s anr, 10s crash
            foreground-never-called   | 32 | 10s anr, 10s crash
            foreground-never-called   | 34 | 30s crash
            stopped-before-foreground | 36 | 200ms crash
            slow-app-start            | 30 | 10s400ms anr, 12s400ms crash
            slow-app-start            | 33 | ''
            busy-main-thread          | 21 | 21s anr
            preferences-flush         | 36 | 20s anr
            restart-loop              | 26 | 0s crash, 1s crash
            restart-loop              | 36 | 0s crash, 1s crash, 30m1s crash
            background-start          | 25 | ''
            background-start          | 26 | 1m30s crash
            foreground-not-allowed    | 30 | ''
            foreground-not-allowed    | 31 | 30s crash
            short-service             | 33 | ''
            short-service             | 34 | 3m10s anr
            six-hour-limit            | 34 | ''
            six-hour-limit            | 35 | 6h1m10s crash
            leaked-connection         | 36 | 6s crash
            remote-rebind             | 36 | ''
            """)
    void endsAsItsCommentSays(String name, int api, String failures) throws IOException {
        Path file = Path.of(System.getProperty("servicescope.root"), "samples", "scenarios", name + ".scenario");

        assertThat(String.join(", ", Played.on(api, Files.readString(file)).failures()))
                .isEqualTo(failures);
    }
}
