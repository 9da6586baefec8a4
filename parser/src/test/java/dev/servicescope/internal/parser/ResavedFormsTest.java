package dev.servicescope.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Quote;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResavedFormsTest {
    static final String DUMP = """
            ----- pid 2054 at 2023-08-15 08:01:22 -----
            Cmd line: com.shop

            DALVIK THREADS (1):
            "main" prio=5 tid=1 Sleeping
              | sysTid=2054 nice=0
              at java.lang.Thread.sleep(Native method)
              at com.shop.Café.<init>(Café.kt:41)

            ----- end 2054 -----
            """;

    private static Map<String, Function<String, byte[]>> forms() {
        Map<String, Function<String, byte[]>> forms = new LinkedHashMap<>();
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
            forms.put(charset + " with a mark", text -> ("\uFEFF" + text).getBytes(Charset.forName(charset)));
        }
        for (String charset : List.of("UTF-16LE", "UTF-16BE", "windows-1252")) {
            forms.put(charset, text -> text.getBytes(Charset.forName(charset)));
        }
        Map<String, UnaryOperator<String>> edits = new LinkedHashMap<>();
        edits.put("CRLF", text -> text.replace("\n", "\r\n"));
        edits.put("CR CR LF", text -> text.replace("\n", "\r\r\n"));
        edits.put("CR", text -> text.replace("\n", "\r"));
        edits.put("no last line feed", String::stripTrailing);
        edits.put(
                "NUL bytes",
                text -> "\0".repeat(20_000) + text.replace("\n", "\0\n\0").replace("main", "ma\0in"));
        edits.put("a title", text -> "Here is what I got:\n\n" + text);
        edits.put("a fence", text -> "```text\n" + text + "```\n");
        edits.put("a fence on the same line", text -> "```" + text.stripTrailing() + "```\n");
        edits.put("quote marks", text -> text.replaceAll("(?m)^", "> > "));
        edits.put(
                "HTML entities",
                text -> text.replace("<", "&lt;").replace(">", "&gt;").replace("\"", "&quot;"));
        edits.put("no-break spaces", text -> text.replace(' ', '\u00a0'));
        edits.put(
                "links",
                text -> text.replace("com.shop", "[com.shop](http://com.shop/)").replace("2054", "[2054](tel:2054)"));
        edits.put("grep colours", text -> text.replace("Manager", "\033[01;31m\033[KManager\033[m\033[K"));
        edits.forEach((name, edit) -> forms.put(name, text -> Captures.utf8(edit.apply(text))));
        forms.put("gzip", text -> Captures.gzip(Captures.utf8(text)));
        forms.put("zip", text -> Captures.zip("picture", new byte[] {1, 2, 3}, "log", text));
        forms.put("tar.gz", text -> Captures.gzip(tar(Captures.utf8(text))));
        forms.put(
                "UTF-16 in gzip in zip in zip",
                text -> Captures.zip("a", Captures.zip("b", Captures.gzip(text.getBytes(StandardCharsets.UTF_16)))));
        forms.put("two gzip members", text -> {
            ByteArrayOutputStream both = new ByteArrayOutputStream();
            both.writeBytes(Captures.gzip(Captures.utf8(text.substring(0, 50))));
            both.writeBytes(Captures.gzip(Captures.utf8(text.substring(50))));
            return both.toByteArray();
        });
        return forms;
    }

    static byte[] tar(byte[] content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            TarArchiveEntry entry = new TarArchiveEntry("logs/main");
            entry.setSize(content.length);
            tar.putArchiveEntry(entry);
            tar.write(content);
            tar.closeArchiveEntry();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Stream<Arguments> resaved() {
        return forms().entrySet().stream()
                .flatMap(form -> Stream.of(MadeUpLog.threadtime(), DUMP)
                        .map(clean -> Arguments.of(
                                form.getKey(), clean, form.getValue().apply(clean))));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("resaved")
    void equalsTheCleanFile(String name, String clean, byte[] resaved, @TempDir Path folder) throws IOException {
        Capture expected = Captures.read(clean);
        try (Capture streamed = Captures.read(resaved);
                Capture onDisk = Captures.read(Files.write(folder.resolve("file"), resaved))) {
            Captures.assertSameEvidence(streamed, expected);
            Captures.assertSameEvidence(onDisk, expected);
            assertThat(onDisk.warnings()).as(name).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"12:", "12-", "logs/main.txt:", "logs/main-2.txt:12:"})
    void grepOutputEqualsTheLinesItKept(String prefix) {
        String grepped =
                MadeUpLog.threadtime().replaceAll("(?m)^.* D Shop .*$", "--").replaceAll("(?m)^08", prefix + "08");

        Capture capture = Captures.read(grepped);

        Captures.assertSameEvidence(capture, Captures.read(MadeUpLog.threadtime()));
        assertThat(capture.sources().get(0).unrecognisedLines()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252, Größe überprüft – fertig", "windows-1251, Служба запущена", "GBK, 服务已经启动",
        "windows-31j, サービスを開始しました", "EUC-KR, 서비스가 시작되었습니다", "Big5, 服務已經啟動"
    })
    void legacyCodePagesAreTold(String charset, String message) {
        byte[] log = ("08-15 08:01:01.689 1 2 I Shop: " + message).getBytes(Charset.forName(charset));

        assertThat(Captures.lines(Captures.read(log)).get(0).message()).isEqualTo(message);
    }

    @Test
    void utf8CutInsideACharacterStaysUtf8() {
        byte[] log = Captures.utf8("08-15 08:01:01.689 1 2 I Shop: 服务启动");

        assertThat(Captures.lines(Captures.read(Arrays.copyOf(log, log.length - 1)))
                        .get(0)
                        .message())
                .startsWith("服务启");
    }

    @Test
    void quotesAreAsTheFileHasThem() {
        Quote quote = Captures.read(
                        "\n> " + Captures.death("08-15 08:01:01.689", 7).replace("\n", "\r\n"))
                .evidence()
                .get(0)
                .quote();

        assertThat(quote.line()).isEqualTo(2);
        assertThat(quote.text()).startsWith("> 08-15").endsWith("died");
    }
}
