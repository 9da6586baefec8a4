package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.servicescope.internal.report.csv.CsvCell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TriageCommandTest {
    @TempDir
    Path folder;

    @BeforeEach
    void fillTheFolder() throws IOException {
        Files.createDirectory(folder.resolve("monday"));
        Files.copy(Path.of(Run.sample("bugreport.txt")), folder.resolve("a.txt"));
        Files.copy(Path.of(Run.sample("bugreport.txt")), folder.resolve("monday/b.txt"));
        Files.copy(Path.of(Run.sample("crash.txt")), folder.resolve("c.txt"));
        Files.write(folder.resolve("broken.zip"), new byte[] {'P', 'K', 3, 4, 0});
    }

    @Test
    void groupsAreRankedAndABadFileStopsNothing() throws IOException {
        Run run = Run.of("triage", folder.toString(), "--json");

        assertThat(run.status()).isZero();
        assertThat(run.json().get("groups"))
                .extracting(group -> group.get("count").asInt())
                .startsWith(2, 2, 2, 1);
        assertThat(run.json().get("failures"))
                .singleElement()
                .extracting(JsonNode::toString)
                .asString()
                .contains("broken.zip");
    }

    @Test
    void aLinkToWhatTheFolderHoldsAddsNothing() throws IOException {
        String before = Run.of("triage", folder.toString(), "--json").out();
        Files.createSymbolicLink(folder.resolve("latest"), folder.resolve("monday"));
        Files.createSymbolicLink(folder.resolve("monday/up"), folder);
        Files.createSymbolicLink(folder.resolve("0.txt"), folder.resolve("a.txt"));

        assertThat(Run.of("triage", folder.toString(), "--json").out()).isEqualTo(before);
    }

    @Test
    void aLinkedFolderElsewhereCountsOnceWithEachFileACapture(@TempDir Path elsewhere) throws IOException {
        Files.copy(Path.of(Run.sample("crash.txt")), elsewhere.resolve("d.txt"));
        Files.copy(Path.of(Run.sample("logcat.txt")), elsewhere.resolve("e.txt"));
        Files.createSymbolicLink(folder.resolve("lab"), elsewhere);
        Files.createSymbolicLink(folder.resolve("lab-again"), elsewhere);
        Files.createSymbolicLink(folder.resolve("0.txt"), elsewhere.resolve("d.txt"));

        assertThat(Run.of("triage", folder.toString(), "--json")
                        .json()
                        .get("analysed")
                        .asInt())
                .isEqualTo(5);
    }

    @Test
    void redactMasksWhatEachCaptureDeclares() throws IOException {
        Files.writeString(folder.resolve("R58M1234XYZ.txt"), """
                08-15 08:00:00.000  700  700 I Shop: serial=R58M1234XYZ
                08-15 08:00:01.000  700  700 E AndroidRuntime: FATAL EXCEPTION: main
                08-15 08:00:01.000  700  700 E AndroidRuntime: Process: com.shop, PID: 700
                08-15 08:00:01.000  700  700 E AndroidRuntime: java.lang.RuntimeException: Unable to create service com.shop.Sync: java.lang.IllegalStateException: no R58M1234XYZ
                08-15 08:00:01.000  700  700 E AndroidRuntime: \tat android.app.ActivityThread.handleCreateService(ActivityThread.java:4500)
                """);

        assertThat(Run.of("triage", folder.toString(), "--json").out()).contains("no R58M1234XYZ");
        assertThat(Run.of("triage", folder.toString(), "--json", "--redact").out())
                .contains("no <device-id-1>")
                .doesNotContain("R58M1234XYZ");
    }

    @Test
    void theResultDoesNotDependOnTheNumberOfThreads() {
        assertThat(Run.of("triage", folder.toString(), "--json", "--threads", "4")
                        .out())
                .isEqualTo(Run.of("triage", folder.toString(), "--json", "--threads", "1")
                        .out());
    }

    @ParameterizedTest
    @ValueSource(strings = {"=cmd()", "+1+1", "-2+3", "@SUM(A1)"})
    void aCellThatASpreadsheetWouldRunIsMadeText(String value) {
        assertThat(CsvCell.quoted(value)).isEqualTo("\"'" + value + "\"");
    }

    @Test
    void csvHasARowForEachGroup() throws IOException {
        int groups = Run.of("triage", folder.toString(), "--json")
                .json()
                .get("groups")
                .size();

        assertThat(Run.of("triage", folder.toString(), "--csv").out().lines()).hasSize(groups + 1);
    }
}
