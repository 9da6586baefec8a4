package dev.servicescope.internal.web.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
    private static TestServer server;
    private static String capture;

    @BeforeAll
    static void start(@TempDir Path library) throws Exception {
        server = new TestServer(library);
        capture = server.add("bugreport.txt", TestServer.sample("bugreport.txt"));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void everyDocumentedAnswerFitsItsSchema() throws Exception {
        JsonNode api = server.json("/api/openapi.json");
        String parameters = "?q=service&facets=true&step=3&from=0&to=9000000000000000&buckets=4&text=09:14";
        int checked = 0;
        for (Map.Entry<String, JsonNode> path : api.get("paths").properties()) {
            JsonNode schema = path.getValue().at("/get/responses/200/content/application~1json/schema");
            if (schema.isMissingNode()) {
                continue;
            }
            ObjectNode whole = ((ObjectNode) schema.deepCopy()).set("components", api.get("components"));
            for (String scope : List.of("&in=lines", "&in=events")) {
                String url =
                        path.getKey().replace("/api/captures/{id}", capture).replaceAll("\\{\\w+}", "0")
                                + parameters
                                + scope;
                assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                                .getSchema(whole)
                                .validate(server.json(url)))
                        .as(url)
                        .isEmpty();
            }
            checked++;
        }
        assertThat(checked).isEqualTo(17);
    }

    @Test
    void everyPieceOfEvidenceLeadsToItsLine() throws Exception {
        JsonNode evidence = server.json(capture + "/findings/0").get("evidence");
        assertThat(evidence).isNotEmpty();
        for (JsonNode cited : evidence) {
            JsonNode page = server.json(capture + "/lines?merged=true&source=bugreport.txt&row=" + cited.get("row"));
            JsonNode line = page.get("lines")
                    .get(page.get("anchor").asInt() - page.get("offset").asInt());
            assertThat(line.get("line")).isEqualTo(cited.get("line"));
            assertThat(line.get("text").asText()).contains(cited.get("text").asText());
        }
    }

    @Test
    void theMergedLogIsInTimeOrderAcrossSections() throws Exception {
        JsonNode page = server.json(capture + "/lines?limit=2000");
        assertThat(page.findValues("micros")).extracting(JsonNode::asLong).isSorted();
        assertThat(page.findValuesAsText("section")).contains("SYSTEM LOG", "EVENT LOG");
    }

    @Test
    void pagesOfHitsAddUpToWhatGrepFinds() throws Exception {
        List<String> expected = TestServer.sample("bugreport.txt")
                .lines()
                .filter(line -> line.toLowerCase(Locale.ROOT).contains("ervice"))
                .toList();
        List<String> found = new ArrayList<>();
        for (int offset = 0; offset < expected.size() + 7; offset += 7) {
            found.addAll(server.json(capture + "/search?q=ervice&limit=7&offset=" + offset)
                    .findValuesAsText("text"));
        }
        assertThat(found).hasSizeGreaterThan(7).isEqualTo(expected);
    }

    @Test
    void everyRouteMasksWhatTheCaptureDeclaresOnRequest() throws Exception {
        String text = TestServer.sample("bugreport.txt").replace("SyncService", "R58M1234XYZ")
                + "[ro.serialno]: [R58M1234XYZ]\n";
        String secret = server.add("R58M1234XYZ.txt", text);
        int leaking = 0;
        for (Map.Entry<String, JsonNode> path :
                server.json("/api/openapi.json").get("paths").properties()) {
            if (path.getKey().contains("{id}")) {
                String url = path.getKey().replace("/api/captures/{id}", secret).replaceAll("\\{\\w+}", "0")
                        + "?q=R58M&step=3&from=0&to=9000000000000000&buckets=4&text=09:14";
                leaking += server.get(url).body().contains("R58M1234XYZ") ? 1 : 0;
                TestServer.Answer masked = server.get(url + "&redact=true");
                assertThat(masked.status()).as(url).isEqualTo(200);
                assertThat(masked.body()).as(url).doesNotContain("R58M1234XYZ");
            }
        }
        assertThat(leaking).as("without redact").isGreaterThan(5);
    }

    @Test
    void reportsDownloadMaskedOnRequest() throws Exception {
        String secret = server.add("from ann@example.com today.txt", TestServer.sample("crash.txt"));
        for (String format : List.of("html", "markdown")) {
            TestServer.Answer report = server.get(secret + "/report?format=" + format);
            assertThat(report.headers().firstValue("Content-Disposition").orElseThrow())
                    .startsWith("attachment");
            assertThat(report.body()).contains("example.com");
            assertThat(server.get(secret + "/report?redact=true&format=" + format)
                            .body())
                    .contains("email-1")
                    .doesNotContain("example.com");
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            /search?q=level:loud, 400, "start":0
            /search?limit=-1, 400, 'limit'
            /search?in=files, 400, lines or events
            /search/histogram?from=2&to=1&buckets=1, 400, before
            /state, 400, either
            /state?step=999999, 400, from 0 to
            /state?at=soon, 400, whole number
            /lines?source=other.txt, 404, no source
            /findings/99, 404, numbered from 0
            /unknown, 404, error
            x, 404, no such capture
            """)
    void aBadRequestGetsAClearError(String path, int status, String message) throws Exception {
        TestServer.Answer answer = server.get(capture + path);
        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.json().has("error")).isTrue();
        assertThat(answer.body()).contains(message);
    }
}
