package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class AnalyzeCommandTest {
    private static final String BUGREPORT = Run.sample("bugreport.txt");

    /** A crash whose message holds markup, a terminal escape and private values. */
    private static final String HOSTILE = """
            03-14 10:00:00.000   500   500 E AndroidRuntime: FATAL EXCEPTION: main
            03-14 10:00:00.000   500   500 E AndroidRuntime: Process: com.shop, PID: 500
            03-14 10:00:00.000   500   500 E AndroidRuntime: java.lang.RuntimeException: Unable to create service com.shop.Sync: java.lang.IllegalStateException: <script>x</script> \u001b]0;title\u0007 ]]> user@example.com from 192.0.2.14
            03-14 10:00:00.000   500   500 E AndroidRuntime: \tat android.app.ActivityThread.handleCreateService(ActivityThread.java:4500)
            03-14 10:00:00.000   500   500 E AndroidRuntime: Caused by: java.lang.IllegalStateException: <script>x</script> \u001b]0;title\u0007 ]]> user@example.com from 192.0.2.14
            03-14 10:00:00.000   500   500 E AndroidRuntime: \tat com.shop.Sync.onCreate(Sync.kt:12)
            """;

    @TempDir
    Path folder;

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    @Test
    void theReportGivesTheVerdictThenTheStoryTheStackTheFixAndTheEvidence() {
        Run run = Run.of("analyze", BUGREPORT, "--package", "com.example.notes");

        assertThat(run.status()).isZero();
        assertThat(run.out())
                .containsSubsequence(
                        "waited for a lock",
                        "What happened",
                        "NoteStore.unsyncedNotes",
                        "Fix",
                        "Evidence",
                        "bugreport.txt:")
                .doesNotContain("\u001b", "com.example.hiker");
    }

    @Test
    void aTerminalGetsColourAndNoneOfTheLogsControlCharacters() {
        assertThat(Run.onTerminal(HOSTILE, "analyze", "-").out())
                .contains("\u001b[", "title")
                .doesNotContain("\u001b]", "\u0007");
    }

    @Test
    void logTextStaysTextInHtmlAndXml() throws Exception {
        Run.withInput(HOSTILE, "analyze", "-", "--html", file("r.html"), "--junit", file("r.xml"));

        assertThat(Files.readString(folder.resolve("r.html")))
                .contains("&lt;script&gt;")
                .doesNotContain("<script");
        Document junit = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("r.xml").toFile());
        assertThat(junit.getElementsByTagName("failure").item(0).getTextContent())
                .contains("<script>x</script>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--json", "--markdown", "--threads=1"})
    void redactMasksEveryOutput(String form) throws IOException {
        Run run = Run.withInput(
                HOSTILE, "analyze", "-", "--redact", form, "--html", file("r.html"), "--junit", file("r.xml"));

        assertThat(List.of(
                        run.out(),
                        Files.readString(folder.resolve("r.html")),
                        Files.readString(folder.resolve("r.xml"))))
                .allSatisfy(output -> assertThat(output)
                        .contains("email-1", "Sync.kt:12")
                        .doesNotContain("example.com", "192.0.2.14"));
    }

    @ParameterizedTest
    @CsvSource({"anr, 1", "any, 1", "fgs-not-started, 1", "service-crash, 0", "'hang,anr-input', 0", "nonsense, 2"})
    void failOnSetsTheStatus(String kinds, int status) {
        assertThat(Run.of("analyze", BUGREPORT, "--fail-on", kinds).status()).isEqualTo(status);
    }

    @Test
    void onlyFingerprintsThatTheBaselineLacksFail() throws IOException {
        Files.writeString(
                folder.resolve("all.json"),
                Run.of("analyze", BUGREPORT, "--json").out());
        Files.writeString(
                folder.resolve("one.json"),
                Run.of("analyze", BUGREPORT, "--json", "--package", "com.example.notes")
                        .out());

        assertThat(Run.of("analyze", BUGREPORT, "--baseline", file("all.json")).status())
                .isZero();
        Run partly = Run.of("analyze", BUGREPORT, "--baseline", file("one.json"));
        assertThat(partly.status()).isEqualTo(1);
        assertThat(partly.err()).contains("fgs-not-started").doesNotContain("anr-service");
    }

    @Test
    void aWrittenScenarioReplaysToTheSameFailure() throws IOException {
        Run.of("analyze", BUGREPORT, "--package", "com.example.notes", "--scenario", file("s.txt"));

        assertThat(Run.of("simulate", file("s.txt"), "--json").json().findValuesAsText("type"))
                .contains("anr");
    }

    @Test
    void anInputIsNeverOverwritten() throws IOException {
        Files.writeString(folder.resolve("log.txt"), HOSTILE);

        assertThat(Run.of("analyze", file("log.txt"), "--html", file("log.txt")).status())
                .isEqualTo(2);
        assertThat(folder.resolve("log.txt")).hasContent(HOSTILE);
    }

    @Test
    void aPastedTombstoneIsListedAsANativeCrash() {
        String tombstone = """
            *** *** *** *** *** *** *** *** *** *** *** *** *** *** *** ***
            pid: 4400, tid: 4420, name: decoder  >>> com.shop <<<
            signal 6 (SIGABRT), code -1 (SI_QUEUE), fault addr --------
            """;

        assertThat(Run.onTerminal(tombstone, "analyze", "-").out()).contains("Found 1 crash", "com.shop");
    }

    @Test
    void aMessageThatEndsASentenceGetsNoComma() {
        String crash = """
            FATAL EXCEPTION: main
            Process: com.shop, PID: 500
            java.lang.IllegalStateException: Closed.
            \tat com.shop.Cart.pay(Cart.kt:12)
            """;

        assertThat(Run.onTerminal(crash, "analyze", "-").out())
                .contains("Closed. In")
                .doesNotContain("Closed.,");
    }

    @Test
    void nativeFramesDoNotHideTheJavaFramesBeneathThem() {
        String dump = "Subject: executing service com.shop/.Sync\n\"main\" prio=5 tid=1 Native\n"
                + "  native: #00 pc 0005db96  /system/lib64/libc.so (syscall+22)\n".repeat(5)
                + "  at android.os.MessageQueue.nativePollOnce(Native method)\n"
                + "  at android.os.Looper.loop(Looper.java:294)\n";

        assertThat(Run.onTerminal(dump, "analyze", "-").out()).contains("2 more frames", "Looper.loop(");
    }
}
