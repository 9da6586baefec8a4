package dev.servicescope.internal.web.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.web.library.Catalog;
import dev.servicescope.internal.web.library.Library;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A server on a free port of loopback, and a client for it. */
final class TestServer implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("servicescope.root"));
    private static final ObjectMapper JSON = new ObjectMapper();

    record Answer(int status, java.net.http.HttpHeaders headers, String body) {
        JsonNode json() throws IOException {
            return JSON.readTree(body);
        }
    }

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Catalog catalog;
    private final Server server;

    TestServer(Path library) throws IOException {
        this(library, null, Server.UPLOAD_LIMIT);
    }

    TestServer(Path library, String token, long uploadLimit) throws IOException {
        catalog = new Catalog(Library.at(library), ReadOptions.defaults(), Diagnosis.Options.NONE);
        server = Server.start(
                catalog,
                new Server.Settings(InetAddress.getLoopbackAddress(), 0, token, uploadLimit, System.err::println));
    }

    static String sample(String name) throws IOException {
        return Files.readString(ROOT.resolve("samples").resolve(name));
    }

    /** Each line holds the word and its own number. */
    static String log(String word, int lines) {
        return IntStream.range(0, lines)
                .mapToObj(row -> "08-15 " + LocalTime.of(8, 0, 0, 1_000_000).plusSeconds(row % 50_000)
                        + "   700   700 I Tag: " + word + " #" + row + ";\n")
                .collect(Collectors.joining());
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    String url() {
        return server.url();
    }

    Socket connect() throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), server.port());
    }

    Answer send(String method, String path, HttpRequest.BodyPublisher body, String... headers) throws Exception {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url()).resolve(path)).method(method, body);
        HttpResponse<String> response = client.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
        return new Answer(response.statusCode(), response.headers(), response.body());
    }

    Answer get(String path, String... headers) throws Exception {
        return send("GET", path, HttpRequest.BodyPublishers.noBody(), headers);
    }

    Answer delete(String path, String... headers) throws Exception {
        return send("DELETE", path, HttpRequest.BodyPublishers.noBody(), headers);
    }

    Answer post(String parameters, String body, String... headers) throws Exception {
        return send("POST", "/api/captures?" + parameters, HttpRequest.BodyPublishers.ofString(body), headers);
    }

    JsonNode json(String path) throws Exception {
        Answer answer = get(path);
        assertThat(answer.status()).as("%s: %s", path, answer.body()).isEqualTo(200);
        return answer.json();
    }

    /** Returns the capture's path in the API. */
    String add(String name, String text) throws Exception {
        Answer answer = post("name=" + encoded(name), text);
        assertThat(answer.status()).as(answer.body()).isEqualTo(201);
        return answer.headers().firstValue("Location").orElseThrow();
    }

    List<String> names() throws Exception {
        return json("/api/captures").findValuesAsText("name");
    }

    int hits(String capture, String query) throws Exception {
        return json(capture + "/search?q=" + encoded(query)).get("total").asInt();
    }

    String finishedIndex(String capture) throws Exception {
        while (true) {
            String state = json(capture + "/index").get("state").asText();
            if (!state.equals("waiting") && !state.equals("building")) {
                return state;
            }
            Thread.sleep(10);
        }
    }

    @Override
    public void close() {
        server.close();
        catalog.close();
    }
}
