package dev.servicescope.internal.web.server;

import dev.servicescope.internal.web.library.Catalog;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinException;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A running server. The caller goes on owning the catalog. */
public final class Server implements AutoCloseable {
    public static final long UPLOAD_LIMIT = 2L << 30;

    /**
     * @param port 0 for a free one
     * @param token required of every request; it must be given for any address but loopback
     * @param warn told of the server's own failures
     */
    public record Settings(
            InetAddress address, int port, @Nullable String token, long uploadLimit, Consumer<String> warn) {
        public Settings {
            if (token == null && !address.isLoopbackAddress()) {
                throw new IllegalArgumentException("an address other than loopback requires a token");
            }
        }
    }

    private final Javalin javalin;
    private final Settings settings;

    private Server(Javalin javalin, Settings settings) {
        this.javalin = javalin;
        this.settings = settings;
    }

    /** @throws IOException when the address or port cannot be had */
    public static Server start(Catalog catalog, Settings settings) throws IOException {
        Javalin javalin = Javalin.create(config -> configure(config, catalog, settings));
        try {
            return new Server(javalin.start(settings.address().getHostAddress(), settings.port()), settings);
        } catch (JavalinException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IOException(
                    "cannot listen on " + settings.address().getHostAddress() + ", port " + settings.port() + ": "
                            + cause.getMessage() + "; --port 0 picks a free port",
                    e);
        }
    }

    private static void configure(JavalinConfig config, Catalog catalog, Settings settings) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.compressionStrategy = CompressionStrategy.NONE;
        // An upload names its files in the URL.
        config.jetty.modifyHttpConfiguration(http -> http.setRequestHeaderSize(1 << 17));
        Failures failures = new Failures(settings.warn());
        config.routes.before(new Guard(settings.token())::check);
        config.routes.exception(Exception.class, failures::answer);
        config.routes.exception(HttpResponseException.class, failures::answer);
        new Routes(config.routes, catalog, failures).addAll(settings.uploadLimit());
    }

    public int port() {
        return javalin.port();
    }

    /** The page's address, with the token where one is needed. */
    public String url() {
        return "http://" + host() + ":" + port() + "/" + (settings.token() == null ? "" : "?token=" + settings.token());
    }

    private String host() {
        InetAddress address = settings.address();
        if (address.isAnyLocalAddress()) {
            return "localhost";
        }
        if (address instanceof Inet6Address) {
            return address.isLoopbackAddress() ? "[::1]" : "[" + address.getHostAddress() + "]";
        }
        return address.getHostAddress();
    }

    @Override
    public void close() {
        javalin.stop();
    }
}
