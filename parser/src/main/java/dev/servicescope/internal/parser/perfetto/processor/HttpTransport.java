package dev.servicescope.internal.parser.perfetto.processor;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** Reaches a {@code trace_processor --httpd}, which takes the RPC stream at {@code POST /rpc}. */
final class HttpTransport implements Transport {
    /** A server holds one trace, so captures that are read in parallel take turns. */
    private static final Semaphore TURN = new Semaphore(1, true);

    private static final int CONNECT_MILLIS = 10_000;

    private final URI endpoint;
    private boolean closed;

    HttpTransport(URI server) {
        if (server.getHost() == null || !("http".equals(server.getScheme()) || "https".equals(server.getScheme()))) {
            throw new TraceProcessorException(
                    "--trace-processor takes an address such as http://localhost:9001, not '" + server + "'");
        }
        endpoint = server.resolve(server.getRawPath().replaceFirst("(/rpc)?/*$", "") + "/rpc");
        TURN.acquireUninterruptibly();
    }

    @Override
    public void exchange(byte[] request, Duration limit, Consumer<ByteBuffer> replies) {
        long started = System.nanoTime();
        HttpURLConnection connection = post(request, limit);
        try {
            if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
                throw new TraceProcessorException(endpoint + " answered with HTTP status "
                        + connection.getResponseCode() + "; is it a 'trace_processor --httpd'?");
            }
            try (InputStream body = connection.getInputStream()) {
                byte[] fragment = new byte[1 << 16];
                for (int length = body.read(fragment); length >= 0; length = body.read(fragment)) {
                    if (System.nanoTime() - started > limit.toNanos()) {
                        throw TraceProcessorException.timedOut(limit, null);
                    }
                    replies.accept(ByteBuffer.wrap(fragment, 0, length));
                }
            }
        } catch (SocketTimeoutException e) {
            throw TraceProcessorException.timedOut(limit, e);
        } catch (IOException e) {
            throw new TraceProcessorException("lost the trace processor at " + endpoint + ": " + e.getMessage(), e);
        }
    }

    private HttpURLConnection post(byte[] request, Duration limit) {
        try {
            HttpURLConnection connection = (HttpURLConnection) endpoint.toURL().openConnection();
            // The trace goes to the address that the user gave, and to no other.
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout(CONNECT_MILLIS);
            connection.setReadTimeout((int) Math.min(Integer.MAX_VALUE, limit.toMillis()));
            connection.setRequestProperty("Content-Type", "application/x-protobuf");
            connection.setFixedLengthStreamingMode(request.length);
            connection.setDoOutput(true);
            try (OutputStream body = connection.getOutputStream()) {
                body.write(request);
            }
            return connection;
        } catch (IOException | IllegalArgumentException e) {
            throw new TraceProcessorException(
                    "cannot reach a trace processor at " + endpoint + " (" + e.getMessage()
                            + "); start one with 'trace_processor --httpd'",
                    e);
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            TURN.release();
        }
    }
}
