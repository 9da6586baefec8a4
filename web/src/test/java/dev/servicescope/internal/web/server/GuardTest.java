package dev.servicescope.internal.web.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuardTest {
    @TempDir
    Path library;

    @Test
    void answersOnlyToTheNamesOfLoopback() throws Exception {
        try (TestServer server = new TestServer(library)) {
            assertThat(answerWithHost(server, "localhost:9000")).startsWith("HTTP/1.1 200");
            assertThat(answerWithHost(server, "[::1]")).startsWith("HTTP/1.1 200");
            assertThat(answerWithHost(server, "site.example")).startsWith("HTTP/1.1 403");
            assertThat(answerWithHost(server, "127.0.0.1.site.example")).startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void refusesOtherSitesButLetsTheirLinksOpenThePage() throws Exception {
        try (TestServer server = new TestServer(library)) {
            String capture = server.add("log.txt", TestServer.log("apple", 3));
            assertThat(server.delete(capture, "Origin", "https://site.example").status())
                    .isEqualTo(403);
            assertThat(server.post("name=b", TestServer.log("pear", 3), "Origin", "null")
                            .status())
                    .isEqualTo(403);
            assertThat(server.get(capture, "Sec-Fetch-Site", "same-site").status())
                    .isEqualTo(403);
            assertThat(server.names()).containsExactly("log.txt");

            TestServer.Answer page = server.get("/", "Sec-Fetch-Site", "cross-site");
            assertThat(page.status()).isEqualTo(200);
            assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                    .contains("default-src 'none'")
                    .doesNotContain("unsafe");
        }
    }

    @Test
    void aTokenIsRequiredOfEveryRequest() throws Exception {
        try (TestServer server = new TestServer(library, "s3cret", Server.UPLOAD_LIMIT)) {
            assertThat(server.get("/").status()).isEqualTo(401);
            assertThat(server.get("/?token=other").status()).isEqualTo(401);
            assertThat(server.get("/api/captures", "Authorization", "Bearer other")
                            .status())
                    .isEqualTo(401);
            assertThat(server.get("/api/captures", "Authorization", "Bearer s3cret")
                            .status())
                    .isEqualTo(200);

            String cookie =
                    server.get(server.url()).headers().firstValue("Set-Cookie").orElseThrow();
            assertThat(cookie).contains("HttpOnly");
            assertThat(server.get("/api/captures", "Cookie", cookie.substring(0, cookie.indexOf(';')))
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void settingsForAnotherAddressNeedAToken() throws Exception {
        java.net.InetAddress everyAddress = java.net.InetAddress.getByAddress(new byte[4]);
        org.assertj.core.api.Assertions.assertThatIllegalArgumentException()
                .isThrownBy(() -> new Server.Settings(everyAddress, 0, null, 1, text -> {}));
    }

    /** Java's client will not send a Host of our choosing. */
    private static String answerWithHost(TestServer server, String host) throws IOException {
        try (Socket socket = server.connect()) {
            String request = "GET /api/captures HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
