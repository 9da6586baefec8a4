package dev.servicescope.internal.parser;

import static dev.servicescope.internal.parser.Captures.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.servicescope.internal.parser.capture.Limits;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
    private static final String LONG_LOG = IntStream.range(0, 3_000)
            .mapToObj(pid -> Captures.death("08-15 08:00:00.000", pid + 1))
            .collect(Collectors.joining());

    @TempDir
    Path folder;

    private Path file(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    private static void assertRefused(Path path, String start) {
        assertThatThrownBy(() -> Captures.read(path))
                .isInstanceOf(UnusableInputException.class)
                .hasMessageStartingWith(start)
                .hasMessageNotContaining("\n");
    }

    @Test
    void unusableFilesAreNamedWithTheCause() throws IOException {
        byte[] noise = new byte[5_000];
        new Random(1).nextBytes(noise);

        assertRefused(folder.resolve("gone"), "gone: no such file");
        assertRefused(file("empty", new byte[0]), "empty: the file is empty");
        assertRefused(file("noise", noise), "noise: nothing recognised");
        assertRefused(file("prose", utf8("Dear all,\nI/O error: the disk\nE/x: y\n")), "prose: nothing recognised");
        assertRefused(file("zip", Captures.zip("readme", "hello")), "zip: nothing recognised");
        assertRefused(file("rar", utf8("Rar!\032\007")), "rar: nothing recognised; rar is not supported");
        assertRefused(Files.createDirectory(folder.resolve("bare")), "bare: nothing recognised");
    }

    @Test
    void oneUnusableFileAmongGoodOnesIsRefused() {
        assertThatThrownBy(() -> Captures.read(LONG_LOG, "hello")).hasMessageStartingWith("b: nothing recognised");
        assertThatThrownBy(() -> Captures.read(LONG_LOG, "")).hasMessage("b: the input is empty");
    }

    @Test
    void aFolderMayHoldOtherFiles() throws IOException {
        file("notes", utf8("hello"));
        file("empty", new byte[0]);
        Files.write(Files.createDirectory(folder.resolve("deep")).resolve("log"), Captures.gzip(utf8(LONG_LOG)));

        assertThat(Captures.read(folder).sources())
                .extracting(Source::name)
                .containsExactly(folder.getFileName() + "/deep/log");
        assertThat(Captures.read(folder).warnings()).singleElement().asString().contains("notes: nothing recognised");
    }

    static Stream<byte[]> packed() {
        byte[] log = utf8(LONG_LOG);
        return Stream.of(
                Captures.gzip(log),
                Captures.zip("log", log),
                ResavedFormsTest.tar(log),
                Captures.gzip(ResavedFormsTest.tar(log)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("packed")
    void aCutArchiveGivesWhatCanBeRead(byte[] whole) throws IOException {
        Capture capture = Captures.read(file("cut", Arrays.copyOf(whole, whole.length / 2)));

        assertThat(capture.evidence().size()).isBetween(1_200, 1_800);
        assertThat(capture.warnings()).anyMatch(warning -> warning.contains("truncated") && warning.contains("lost"));
    }

    @Test
    void aZipCutBetweenEntriesSaysSo() throws IOException {
        byte[] whole = Captures.zip("first", LONG_LOG, "second", LONG_LOG);
        int second = new String(whole, StandardCharsets.ISO_8859_1).indexOf("PK\3\4", 1);

        Capture capture = Captures.read(file("cut", Arrays.copyOf(whole, second)));

        assertThat(capture.evidence()).hasSize(3_000);
        assertThat(capture.warnings()).singleElement().asString().contains("after first");
    }

    @Test
    void aWrongChecksumIsReported() throws IOException {
        byte[] zip = Captures.zip("log", LONG_LOG);
        zip[new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2") + 16] ^= 1;

        assertThat(Captures.read(file("zip", zip)).warnings())
                .singleElement()
                .asString()
                .contains("checksum");
    }

    @Test
    void anEntrysNameIsOnlyALabel() throws IOException {
        Path inner = Files.createDirectory(folder.resolve("inner"));
        String outside = folder.resolve("escaped").toString();
        Path zip = Files.write(
                inner.resolve("zip"), Captures.zip("../escaped", LONG_LOG, outside, MadeUpLog.threadtime()));

        assertThat(Captures.read(zip).sources())
                .extracting(Source::name)
                .containsExactly("zip!../escaped", "zip!" + outside);
        assertThat(folder.resolve("escaped")).doesNotExist();
    }

    @Test
    void anOverlongLineIsCutAndTheRestIsRead() {
        String line = "08-15 08:00:00.000 1 2 I Shop: " + "x".repeat(3 << 20) + "\n";

        Capture capture = Captures.read(line + Captures.death("08-15 08:00:01.000", 7));

        assertThat(capture.sources().get(0).text(0)).hasSize(Limits.LINE_BYTES);
        assertThat(capture.evidence())
                .singleElement()
                .extracting(each -> each.quote().line())
                .isEqualTo(2);
        assertThat(capture.warnings()).singleElement().asString().contains("64 KiB", "line 1");
    }

    @Test
    void deepNestingIsRefused() throws IOException {
        byte[] nested = utf8(LONG_LOG);
        for (int depth = 0; depth < Limits.NESTING; depth++) {
            nested = Captures.zip("z", nested);
        }

        assertThat(Captures.read(file("deep", nested)).evidence()).hasSize(3_000);
        assertRefused(
                file("deep", Captures.gzip(nested)), "deep!z!z!z!z: archives are nested deeper than the limit of 5");
    }
}
