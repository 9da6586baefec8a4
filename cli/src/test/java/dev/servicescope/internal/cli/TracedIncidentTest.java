package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.servicescope.internal.parser.perfetto.fixture.Incidents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a trace's bytes, through the real trace processor, to what the commands print. */
class TracedIncidentTest {
    private static final String SERVICE = "com.shop/com.shop.SyncService";

    @TempDir
    Path folder;

    private String file(Incidents incident) throws IOException {
        return Files.write(folder.resolve("incident.pftrace"), incident.bytes()).toString();
    }

    private JsonNode onlyFinding(Incidents incident, String kind) throws IOException {
        JsonNode findings = Run.of("analyze", "--json", file(incident)).json().get("findings");
        assertThat(findings).hasSize(1);
        JsonNode finding = findings.get(0);
        assertThat(finding.get("kind").asText()).isEqualTo(kind);
        assertThat(finding.get("component").asText()).isEqualTo(SERVICE);
        return finding;
    }

    @Test
    void aServiceAnrThroughLockContention() throws IOException {
        JsonNode finding =
                onlyFinding(new Incidents().started(false).waitingForALock().timedOut(), "anr-service");

        assertThat(finding.get("cause").asText()).isEqualTo("lock-contention");
        assertThat(finding.get("callback").asText()).isEqualTo("onStartCommand");
        assertThat(finding.get("blame").asText()).isEqualTo("com.shop.db.Orders.load(Orders.kt:41)");
        assertThat(finding.get("summary").asText()).contains("order-export");
    }

    @Test
    void aServiceAnrThroughASlowBinderCall() throws IOException {
        JsonNode finding = onlyFinding(
                new Incidents().started(false).waitingForABinderCall().timedOut(), "anr-service");

        assertThat(finding.get("cause").asText()).isEqualTo("binder-call");
        assertThat(finding.get("summary").asText()).contains("com.wallet");
    }

    @Test
    void aMissedStartForeground() throws IOException {
        JsonNode finding = onlyFinding(new Incidents().started(true).neverInForeground(), "fgs-not-started");

        assertThat(finding.get("cause").asText()).isEqualTo("never-called");
    }

    @Test
    void aCallbackThatUsesMostOfItsDeadline() throws IOException {
        Incidents incident = new Incidents().started(false);
        incident.main.runs(109.9, 15_001).end(15_000);

        assertThat(onlyFinding(incident, "near-miss").get("severity").asText()).isEqualTo("info");
    }

    @Test
    void aBindFromAnotherProcess() throws IOException {
        String trace = file(new Incidents().boundFromAnotherProcess());

        JsonNode bound = Run.of("state", "--json", "--at", "2024-03-05 10:00:02", trace)
                .json()
                .get("services");
        assertThat(bound.findValuesAsText("component")).containsExactly(SERVICE);
        assertThat(bound.findValuesAsText("client")).containsExactly("com.watch");
        assertThat(Run.of("state", "--json", trace).json().get("services")).isEmpty();
        assertThat(Run.of("timeline", "--json", trace).json().findValuesAsText("type"))
                .containsSubsequence("onCreate", "onBind", "onUnbind", "onDestroy");
        assertThat(Run.of("analyze", "--json", trace).json().get("findings")).isEmpty();
    }

    @Test
    void aLogAndATraceOfOneAnrGiveOneFinding() throws IOException {
        Path log = Files.writeString(folder.resolve("log.txt"), """
                03-05 10:00:20.111  1500  1530 I am_anr  : [0,4321,com.shop,952745542,executing service com.shop/.SyncService, waited 20001ms]
                """);

        JsonNode findings = Run.of("analyze", "--json", log.toString(), Run.sample("service-anr.pftrace"))
                .json()
                .get("findings");
        assertThat(findings.findValuesAsText("cause")).containsExactly("lock-contention");
    }
}
