package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.rows.PlainLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A large plain file is searched as bytes, and standard input as a capture. Both must give the same lines. */
class SearchOfBytesTest {
    private static final List<String> WORDS = List.of(
            "WakeLock",
            "wake",
            "lock",
            "wa\u212Aelock",
            "rel\u0131ef",
            "relief",
            "größe",
            "电池",
            "a",
            "[sync]",
            "{sync}");

    @TempDir
    static Path folder;

    private static String log;
    private static Path file;

    @BeforeAll
    static void writeALogOfSeveralPieces() throws IOException {
        Random random = new Random(7);
        StringBuilder text = new StringBuilder("--------- beginning of main\n");
        while (text.length() < 2_200_000) {
            text.append("03-14 10:00:00.000   500   500 I Shop    : ");
            for (int left = random.nextInt(6); left > 0; left--) {
                text.append("x".repeat(random.nextInt(120))).append(WORDS.get(random.nextInt(WORDS.size())));
            }
            text.append(random.nextInt(4) == 0 ? "\r\n" : "\n");
        }
        log = text + "03-14 10:00:01.000   500   500 I Shop    : the last wakelock";
        file = Files.writeString(folder.resolve("log.txt"), log);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wakelock",
                "RELIEF",
                "größe",
                "电池",
                "\"[sync]\"",
                "wakelock | relief",
                "lock -line:wake",
                "-line:x",
                "line~:\"wake.*lief\"",
                "03-14"
            })
    void findsWhatReadingTheCaptureFinds(String query) {
        String expected = Run.withInput(log, "search", query, "-").out();

        assertThat(expected).isNotEmpty();
        assertThat(Run.of("search", query, file.toString()).out()).isEqualTo(expected);
        assertThat(Run.of("search", query, file.toString(), "--count").out().strip())
                .isEqualTo(String.valueOf(expected.lines().count()));
    }

    @Test
    void onlyALogAsLogcatWroteItIsSearchedAsBytes() throws IOException {
        Path prose = Files.writeString(folder.resolve("poem.txt"), "Roses are red.\n".repeat(100_000));

        try (PlainLog plain = PlainLog.open("log.txt", file)) {
            assertThat(plain).isNotNull();
        }
        assertThat(Run.of("search", "roses", prose.toString()).status()).isEqualTo(2);
    }

    @Test
    void aLineTooLongToSearchGetsAWarningAndKeepsTheNumbersBelowIt() throws IOException {
        Path longLine = Files.writeString(folder.resolve("long.txt"), log + "y".repeat(2_500_000) + "\nthe end\n");

        Run run = Run.of("search", "\"the end\"", longLine.toString());

        assertThat(run.out().lines()).containsExactly((log.lines().count() + 1) + ":the end");
        assertThat(run.err()).contains("only the first 64 KiB");
    }
}
