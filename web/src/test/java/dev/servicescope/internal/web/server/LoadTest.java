package dev.servicescope.internal.web.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Twenty clients search and seek while an upload arrives, is analysed and is indexed. */
class LoadTest {
    private static final int CLIENTS = 20;
    private static final int PIECES = 10;
    private static final int LINES = 2_000;

    private final AtomicBoolean uploading = new AtomicBoolean(true);
    private final Semaphore rounds = new Semaphore(0);

    @Test
    @Timeout(120)
    void everyClientGetsItsOwnAnswers(@TempDir Path library) throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try (TestServer server = new TestServer(library)) {
            Map<String, String> logs = Map.of(
                    "apple",
                    server.add("a", TestServer.log("apple", LINES)),
                    "pear",
                    server.add("b", TestServer.log("pear", LINES)));
            String report = server.add("bugreport.txt", TestServer.sample("bugreport.txt"));
            Map<String, JsonNode> states = statesWhenAlone(server, report);
            List<Future<?>> running = new ArrayList<>();
            for (int client = 0; client < CLIENTS; client++) {
                String word = client % 2 == 0 ? "apple" : "pear";
                Random random = new Random(client);
                running.add(clients.submit(() -> searchAndSeek(server, logs.get(word), word, states, random)));
            }
            try {
                String added = uploadSlowly(server, TestServer.log("plum", 20_000));
                assertThat(server.finishedIndex(added)).isEqualTo("built");
                assertThat(server.hits(added, "plum")).isEqualTo(20_000);
            } finally {
                uploading.set(false);
            }
            for (Future<?> client : running) {
                client.get();
            }
        } finally {
            clients.shutdownNow();
        }
    }

    private static Map<String, JsonNode> statesWhenAlone(TestServer server, String capture) throws Exception {
        Map<String, JsonNode> states = new TreeMap<>();
        JsonNode times = server.json(capture + "/timeline").at("/events/micros");
        for (int step = 0; step < times.size(); step++) {
            for (String url : List.of(capture + "/state?step=" + step, capture + "/state?at=" + times.get(step))) {
                states.put(url, server.json(url));
            }
        }
        return states;
    }

    private Void searchAndSeek(
            TestServer server, String capture, String word, Map<String, JsonNode> states, Random random)
            throws Exception {
        List<String> seeks = List.copyOf(states.keySet());
        try {
            do {
                String number = "#" + random.nextInt(LINES) + ";";
                JsonNode hits = server.json(capture + "/search?q=" + TestServer.encoded(number));
                assertThat(hits.findValuesAsText("message")).containsExactly(word + " " + number);
                String seek = seeks.get(random.nextInt(seeks.size()));
                assertThat(server.json(seek)).isEqualTo(states.get(seek));
                rounds.release();
            } while (uploading.get());
            return null;
        } finally {
            // After a failure the upload must not wait for this client.
            uploading.set(false);
            rounds.release(CLIENTS);
        }
    }

    /** Each piece waits for the clients, so the overlap does not depend on the machine's speed. */
    private String uploadSlowly(TestServer server, String text) throws Exception {
        byte[] body = text.getBytes(StandardCharsets.UTF_8);
        try (Socket socket = server.connect()) {
            OutputStream out = socket.getOutputStream();
            out.write(("POST /api/captures?name=c HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: "
                            + body.length + "\r\n\r\n")
                    .getBytes(StandardCharsets.UTF_8));
            for (int piece = 0; piece < PIECES; piece++) {
                rounds.drainPermits();
                if (uploading.get()) {
                    rounds.acquire(CLIENTS);
                }
                out.write(Arrays.copyOfRange(body, body.length * piece / PIECES, body.length * (piece + 1) / PIECES));
            }
            String answer = new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(answer).startsWith("HTTP/1.1 201");
            return Pattern.compile("/api/captures/\\w+")
                    .matcher(answer)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group();
        }
    }
}
