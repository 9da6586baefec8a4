package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SearchCommandTest {
    private static final String LOG = """
            08-15 08:00:00.000   700   700 I Sync: signed in as ann@example.com
            08-15 08:00:01.000   700   701 W Disk: slow \u001b]0;title\u0007 write
            """;

    @Test
    void printsHitsAsGrepDoes() {
        assertThat(Run.withInput(LOG, "search", "IGNED", "-").out().lines())
                .containsExactly("1:08-15 08:00:00.000   700   700 I Sync: signed in as ann@example.com");
    }

    @Test
    void redactMasksWhatALaterLineDeclaresAndTheMessageOfAFailedRun() {
        String log = """
                08-15 08:00:00.000   700   700 I Shop: lost Attic Net
                08-15 08:00:01.000   700   700 I Wifi: SSID: "Attic Net"
                """;

        assertThat(Run.withInput(log, "search", "tag:Shop", "-", "--redact").out())
                .contains("lost <wifi-1>");
        assertThat(Run.of("search", "x", "/home/annl/absent.txt", "--redact").err())
                .contains("/home/<name-1>/absent.txt");
    }

    @Test
    void aQueryMayBeginWithAMinus() {
        assertThat(Run.withInput(LOG, "search", "-tag:Sync", "-", "--count")
                        .out()
                        .strip())
                .isEqualTo("1");
    }

    @Test
    void aMistypedOptionIsNamedWhereverItStands() {
        for (Run run : List.of(
                Run.withInput(LOG, "search", "--redcat", "is:crash", "-"),
                Run.withInput(LOG, "search", "is:crash", "-", "--redcat"))) {
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("Unknown option: '--redcat'", "did you mean --redact?");
        }
    }

    @Test
    void noHitIsNoFailure() {
        Run run = Run.withInput(LOG, "search", "absent", "-", "--count");
        assertThat(run.status()).isZero();
        assertThat(run.out().strip()).isEqualTo("0");
    }

    @Test
    void jsonHoldsTheFieldsAndCanBeMasked() throws IOException {
        JsonNode json = Run.withInput(LOG, "search", "tag:Sync", "-", "--json", "--redact")
                .json();
        assertThat(json.get("count").asInt()).isEqualTo(1);
        assertThat(json.at("/hits/0/pid").asInt()).isEqualTo(700);
        assertThat(json.at("/hits/0/text").asText()).endsWith("signed in as <email-1>");
        assertThat(Run.onTerminal(LOG, "search", "ann", "-", "--redact").out())
                .contains("<email-1>")
                .doesNotContain("example");
    }

    @Test
    void controlCharactersNeverReachTheTerminal() {
        for (Run run : List.of(
                Run.withInput(LOG, "search", "title", "-"),
                Run.onTerminal(LOG, "search", "title", "-"),
                Run.withInput(LOG, "search", "title", "-", "--json"))) {
            assertThat(run.out()).contains("title").doesNotContain("\u001b]", "\u0007");
        }
    }

    @Test
    void aBadQueryIsPointedAt() {
        Run run = Run.withInput(LOG, "search", "a level:loud", "-");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines()).endsWith("  a level:loud", "    ^^^^^^^^^^");
    }
}
