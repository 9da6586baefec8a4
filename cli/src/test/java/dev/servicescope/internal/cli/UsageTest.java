package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "analyze, absent.txt",
        "analyze, empty.txt",
        "analyze, poem.txt",
        "state, poem.txt",
        "timeline, empty.txt",
        "triage, absent",
        "simulate, absent.txt"
    })
    void anUnusableFileGetsOneLineThatNamesIt(String command, String name) throws IOException {
        Files.writeString(folder.resolve("empty.txt"), "");
        Files.writeString(folder.resolve("poem.txt"), "Roses are red,\nviolets are blue.\n");

        Run run = Run.of(command, folder.resolve(name).toString());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines()).singleElement().asString().contains(name).doesNotContain("Exception");
    }

    @ParameterizedTest
    @CsvSource({"--at, noonish", "--zone, Mars/Olympus", "--api, 0", "--threads, 0", "--nonsense, 1"})
    void aBadOptionGetsOneLineThatNamesIt(String option, String value) {
        Run run = Run.of("state", Run.sample("logcat.txt"), option, value);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains(option);
    }

    @ParameterizedTest
    @ValueSource(strings = {"analyze", "serve", "state", "timeline", "search", "simulate", "sql", "triage"})
    void everyCommandIsListedAndHasHelpWithAnExample(String command) {
        assertThat(Run.of("--help").out()).contains("  " + command + " ");
        assertThat(Run.of(command, "--help").out()).contains("Usage: servicescope " + command, "Example");
    }

    @Test
    void aMistypedCommandGetsASuggestion() {
        assertThat(Run.of("analyse").err()).contains("did you mean analyze?");
    }
}
