package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainCallTest {
    private static String[] words(String call) {
        return Stream.of(call.split(" "))
                .map(word -> word.endsWith(".txt") ? Run.sample(word) : word)
                .toArray(String[]::new);
    }

    /** Any further option sends a call through picocli, and the number of threads changes no result. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "analyze logcat.txt",
                "analyze --json crash.txt logcat.txt",
                "analyze absent.txt",
                "search service logcat.txt",
                "search --count tag:am_ logcat.txt --json",
                "search ( logcat.txt"
            })
    void answersAsPicocliDoes(String call) {
        assertThat(Run.of(words(call))).isEqualTo(Run.of(words(call + " --threads 2")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "analyze",
                "analyze logcat.txt --count",
                "analyze -- --json",
                "analyze logcat.txt --json --json",
                "search -tag:x logcat.txt",
                "search logcat.txt",
                "state logcat.txt",
                "--version analyze"
            })
    void leavesEverythingElseToPicocli(String call) throws IOException {
        assertThat(PlainCall.run(Console.silent(), words(call))).isNull();
    }
}
