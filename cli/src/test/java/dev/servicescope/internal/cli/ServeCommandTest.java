package dev.servicescope.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ServeCommandTest {
    private final List<Process> servers = new ArrayList<>();

    @TempDir
    Path library;

    @AfterEach
    void stop() throws InterruptedException {
        for (Process server : servers) {
            server.destroyForcibly().waitFor();
        }
    }

    @Test
    void aKillDuringAnUploadLosesNothingStoredEarlier() throws Exception {
        String log = Files.readString(Path.of(Run.sample("logcat.txt")));
        int length = log.getBytes(StandardCharsets.UTF_8).length;
        URI first = serve();
        assertThat(answer(send(first, "POST /api/captures?name=kept.txt", length, log)))
                .startsWith("HTTP/1.1 201");
        Socket unfinished = send(first, "POST /api/captures?name=cut.txt", 2 * length, log);
        while (originals() < 2) {
            Thread.sleep(10);
        }
        serve();
        assertThat(originals())
                .as("another server's start leaves the upload alone")
                .isEqualTo(2);
        stop();
        unfinished.close();

        URI second = serve(Run.sample("crash.txt"));
        assertThat(answer(send(second, "GET /api/captures", 0, "")))
                .contains("kept.txt", "crash.txt")
                .doesNotContain("cut.txt");
        assertThat(originals()).as("the fragment is gone").isEqualTo(1);
        try (Stream<Path> stored = Files.list(library.resolve("captures"))) {
            assertThat(stored.map(folder -> folder.resolve("0.original")))
                    .singleElement()
                    .satisfies(file -> assertThat(file).hasContent(log));
        }
    }

    @Test
    void withTokenLoopbackNeedsThePrintedUrl() throws IOException {
        URI url = serve("--token");

        assertThat(answer(send(url, "GET /api/captures", 0, ""))).startsWith("HTTP/1.1 401");
        assertThat(answer(send(url, "GET /?" + url.getQuery(), 0, ""))).startsWith("HTTP/1.1 200");
    }

    @Test
    void anUnusableFileEndsTheRunBeforeAnyUrl() {
        Run run = Run.of("serve", "absent.zip", "--port", "0", "--library", library.toString());
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("absent.zip");
    }

    @Test
    void aTakenPortIsNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Run run =
                    Run.of("serve", "--port", Integer.toString(taken.getLocalPort()), "--library", library.toString());
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("port " + taken.getLocalPort());
        }
    }

    private URI serve(String... files) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command =
                new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(Main.class.getName(), "serve", "--port", "0", "--library", library.toString()));
        command.addAll(List.of(files));
        Process server = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        servers.add(server);
        return URI.create(server.inputReader().readLine());
    }

    private static Socket send(URI server, String request, int length, String body) throws IOException {
        Socket socket = new Socket(server.getHost(), server.getPort());
        String head =
                request + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: " + length + "\r\n\r\n";
        socket.getOutputStream().write((head + body).getBytes(StandardCharsets.UTF_8));
        return socket;
    }

    private static String answer(Socket socket) throws IOException {
        try (socket) {
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private long originals() {
        return Stream.of("captures", "servicescope-tmp")
                .flatMap(
                        folder -> Arrays.stream(library.resolve(folder).toFile().listFiles()))
                .filter(folder -> Files.exists(folder.toPath().resolve("0.original")))
                .count();
    }
}
