package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    private static final String APP = Run.sample("app/radio.apk");
    private static final String CRASH = Run.sample("app/crash.txt");
    private static final String LINE = "RadioService.onStartCommand(RadioService.java:28)";

    @TempDir
    Path folder;

    @Test
    void everyFormOfAnalyzeNamesTheLine() throws IOException {
        Path html = folder.resolve("report.html");
        Path junit = folder.resolve("report.xml");

        Run text = Run.of("analyze", CRASH, "--app", APP, "--html", html.toString(), "--junit", junit.toString());

        assertThat(List.of(
                        text.out(),
                        Run.of("analyze", CRASH, APP, "--markdown").out().replace("\\", ""),
                        Run.of("analyze", CRASH, APP, "--json")
                                .json()
                                .at("/findings/0/code/suspects/0/at")
                                .asText(),
                        Files.readString(html),
                        Files.readString(junit)))
                .allSatisfy(report -> assertThat(report).contains(LINE));
        assertThat(text.err()).isEmpty();
    }

    @Test
    void aNoteFailsNoBuild() throws IOException {
        Run run = Run.of("check", APP, "--fail-on", "fgs-not-started", "--json");

        assertThat(run.json().at("/findings/0/severity").asText()).isEqualTo("info");
        assertThat(run.status()).isZero();
    }

    @Test
    void sarifPointsAtTheSourceInTheCheckout() throws IOException {
        Path sarif = folder.resolve("check.sarif");

        Run.of("check", APP, "--sarif", sarif.toString(), "--sources", Run.sample(""));

        JsonNode result = new ObjectMapper().readTree(sarif.toFile()).at("/runs/0/results/0");
        assertThat(result.at("/level").asText()).isEqualTo("note");
        assertThat(result.at("/locations/0/physicalLocation/artifactLocation/uri")
                        .asText())
                .isEqualTo("app/src/com/example/radio/RadioService.java");
        assertThat(result.at("/locations/0/physicalLocation/region/startLine").asInt())
                .isEqualTo(28);
    }

    @Test
    void theWrongKindOfFileIsRefusedInPlainWords() {
        assertThat(List.of(
                        Run.of("check", CRASH),
                        Run.of("analyze", APP),
                        Run.of("analyze", CRASH, "--app", "absent.apk")))
                .allMatch(run -> run.status() == 2)
                .satisfiesExactly(
                        run -> assertThat(run.err()).contains("not an APK, AAB, AAR, JAR or DEX file"),
                        run -> assertThat(run.err()).contains("'check' reads an app alone"),
                        run -> assertThat(run.err()).contains("absent.apk: no such file"));
    }
}
