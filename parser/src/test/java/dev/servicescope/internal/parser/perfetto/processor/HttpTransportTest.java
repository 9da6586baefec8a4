package dev.servicescope.internal.parser.perfetto.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.perfetto.LogClock;
import dev.servicescope.internal.parser.perfetto.PerfettoReader;
import dev.servicescope.internal.parser.perfetto.fixture.Incidents;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The server here fronts the embedded engine, as {@code trace_processor --httpd} fronts the native one. */
class HttpTransportTest {
    private HttpServer server;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private URI serving(HttpHandler handler) {
        server.createContext("/rpc", exchange -> {
            try (exchange) {
                handler.handle(exchange);
            }
        });
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }

    private URI answering(int status, byte[] body) {
        return serving(exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body);
        });
    }

    private static List<Evidence> read(URI address, byte[] trace) {
        return PerfettoReader.read("t.pftrace", new ByteArrayInputStream(trace), address, text -> {})
                .placeOn(LogClock.NO_LOG, null, List.of())
                .evidence();
    }

    private static void assertFails(URI address, String reason) {
        assertThatThrownBy(() -> read(address, Incidents.sample()))
                .isInstanceOf(UnusableInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void readsOneTraceAfterAnotherAsTheEmbeddedProcessorDoes() {
        try (Transport engine =
                new EmbeddedTransport(CompiledProcessor.await(text -> {}), EmbeddedTransport.MEMORY_CAP)) {
            URI address = serving(exchange -> {
                ByteArrayOutputStream answer = new ByteArrayOutputStream();
                engine.exchange(exchange.getRequestBody().readAllBytes(), Duration.ofMinutes(1), fragment -> {
                    while (fragment.hasRemaining()) {
                        answer.write(fragment.get());
                    }
                });
                exchange.sendResponseHeaders(200, 0);
                answer.writeTo(exchange.getResponseBody());
            });
            for (byte[] trace : List.of(
                    Incidents.sample(),
                    new Incidents().boundFromAnotherProcess().bytes())) {
                assertThat(read(address, trace))
                        .isNotEmpty()
                        .isEqualTo(LogClock.alone(trace).evidence());
            }
        }
    }

    @Test
    void tellsAnotherKindOfServer() {
        assertFails(answering(200, "<html>".getBytes(StandardCharsets.UTF_8)), "is not Perfetto's RPC");
    }

    @Test
    void tellsAnAnswerThatIsCut() {
        assertFails(answering(200, new byte[] {0x0A, 9, 8}), "cut short");
    }

    @Test
    void followsNoRedirect() {
        assertFails(answering(307, new byte[0]), "HTTP status 307");
    }

    @Test
    void tellsAServerThatHasStopped() {
        URI address = answering(200, new byte[0]);
        server.stop(0);

        assertFails(address, "cannot reach a trace processor");
    }

    @Test
    void takesOnlyHttpAddresses() {
        assertFails(URI.create("trace.pftrace"), "takes an address such as");
    }

    @Test
    void givesUpOnAnAnswerThatNeverEnds() {
        URI address = serving(exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write(new byte[4_096]);
            }
        });
        try (Transport transport = new HttpTransport(address)) {
            assertThatThrownBy(() -> transport.exchange(new byte[1], Duration.ofMillis(200), fragment -> {}))
                    .hasMessageContaining("did not finish within");
        }
    }
}
