package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoFalseAllClearTest {
    private static final String QUIET = """
            03-14 10:00:00.000   500   500 I Shop: ready
            03-14 10:00:01.000   500   500 I Shop: still ready
            """;
    private static final String UNREAD = QUIET + "7|Unable to create service com.shop.Sync|main\n";

    @TempDir
    Path folder;

    @Test
    void everyFormNamesTheLineInPlaceOfAnAllClear() throws IOException {
        Path html = folder.resolve("r.html");
        Path junit = folder.resolve("r.xml");
        Run text = Run.withInput(UNREAD, "analyze", "-", "--html", html.toString(), "--junit", junit.toString());
        String markdown = Run.withInput(UNREAD, "analyze", "-", "--markdown").out();

        assertThat(text.status()).isZero();
        for (String report : new String[] {text.out(), markdown, Files.readString(html), Files.readString(junit)}) {
            assertThat(report)
                    .contains("line 3", "com.shop.Sync")
                    .doesNotContainIgnoringCase("no ANR or service failure");
        }
        assertThat(Files.readString(junit)).contains("errors=\"1\"", "<error ");
    }

    @Test
    void theJsonListsIt() throws IOException {
        JsonNode unread = Run.withInput(UNREAD, "analyze", "-", "--json").json().at("/capture/unread/0");

        assertThat(unread.get("line").asInt()).isEqualTo(3);
        assertThat(unread.get("failure").asBoolean()).isTrue();
    }

    @Test
    void aGateDoesNotPassOverAnUnreadFailure() {
        assertThat(Run.withInput(UNREAD, "analyze", "-", "--fail-on", "anr").status())
                .isEqualTo(2);
    }

    @Test
    void foreignTextWithNoFailureInItPassesButGetsNoAllClear() {
        Run run = Run.withInput(QUIET + "> Task :app:compile\n".repeat(20), "analyze", "-", "--fail-on", "any");

        assertThat(run.status()).isZero();
        assertThat(run.out()).startsWith("Cannot tell").contains("20 of its 22 lines");
    }

    @Test
    void triageListsTheFile() throws IOException {
        Files.writeString(folder.resolve("log.txt"), UNREAD);

        JsonNode failure = Run.of("triage", folder.toString(), "--json").json().at("/failures/0");

        assertThat(failure.get("reason").asText()).contains("line 3");
    }
}
