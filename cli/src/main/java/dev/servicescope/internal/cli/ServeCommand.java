package dev.servicescope.internal.cli;

import dev.servicescope.internal.web.library.CaptureInfo;
import dev.servicescope.internal.web.library.Catalog;
import dev.servicescope.internal.web.library.Library;
import dev.servicescope.internal.web.library.LibraryException;
import dev.servicescope.internal.web.library.OpenCapture;
import dev.servicescope.internal.web.library.Upload;
import dev.servicescope.internal.web.server.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "serve",
        description = "Open findings, the timeline, the replay debugger and search in a browser.",
        footer = {"", "Example:", "  servicescope serve bugreport.zip"})
final class ServeCommand implements Callable<Integer> {
    private static final int DEFAULT_PORT = 7171;

    private final Console console;

    @Parameters(arity = "0..*", paramLabel = "FILE", description = CaptureOptions.FILES)
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "0 picks a free port. Default: " + DEFAULT_PORT + ", or a free one if that is taken.")
    private @Nullable Integer port;

    @Option(
            names = "--library",
            paramLabel = "DIR",
            description = "Where added captures and indexes are kept (default: ~/.servicescope/library).")
    private Path library = home().resolve(".servicescope").resolve("library");

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Listen on this address. On any but loopback, requests need the token in the printed URL.")
    private String host = "127.0.0.1";

    @Option(
            names = "--token",
            description =
                    "Require the token in the printed URL on loopback too, to keep this machine's other users out.")
    private boolean requireToken;

    @Mixin
    private final DiagnosisOptions diagnosis = new DiagnosisOptions();

    @Mixin
    private final CaptureOptions capture = new CaptureOptions();

    ServeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (port != null && (port < 0 || port > 65_535)) {
            throw new UsageException("--port takes a number from 0 to 65535");
        }
        if (files.contains("-") && files.size() > 1) {
            throw new UsageException("serve reads standard input only as its one FILE");
        }
        InetAddress address = address();
        try (Catalog catalog = new Catalog(Library.at(library), capture.readOptions(console), diagnosis.read())) {
            // The server starts while the files are read.
            CompletableFuture<Server> starting = CompletableFuture.supplyAsync(() -> start(catalog, address));
            try {
                openFiles(catalog);
                serve(started(starting), catalog);
            } finally {
                starting.thenAccept(Server::close)
                        .exceptionally(alreadyReported -> null)
                        .join();
            }
        }
        return ExitStatus.DONE;
    }

    /** Java reports the home of a user without an account as "?". */
    private static Path home() {
        String known = System.getProperty("user.home");
        return Path.of(known.equals("?") ? System.getenv().getOrDefault("HOME", "/nonexistent") : known);
    }

    private InetAddress address() {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new UsageException("--host: '" + host + "' is no address of this machine", e);
        }
    }

    private Server start(Catalog catalog, InetAddress address) {
        String token = address.isLoopbackAddress() && !requireToken ? null : newToken();
        IntFunction<Server.Settings> on =
                number -> new Server.Settings(address, number, token, Server.UPLOAD_LIMIT, console::warn);
        try {
            try {
                return Server.start(catalog, on.apply(port == null ? DEFAULT_PORT : port));
            } catch (IOException taken) {
                if (port != null) {
                    throw taken;
                }
                return Server.start(catalog, on.apply(0));
            }
        } catch (IOException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }

    private static Server started(CompletableFuture<Server> starting) {
        try {
            return starting.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static String newToken() {
        byte[] bytes = new byte[24];
        new SecureRandom().nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private void openFiles(Catalog catalog) throws IOException {
        if (files.isEmpty()) {
            return;
        }
        try (OpenCapture opened = files.contains("-") ? storeInput(catalog) : openInPlace(catalog)) {
            opened.analysis().capture().warnings().forEach(console::warn);
        } catch (LibraryException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }

    private OpenCapture storeInput(Catalog catalog) throws IOException {
        OpenCapture added =
                catalog.add(new Upload(List.of(new Upload.Part("stdin", null)), console.in()), Long.MAX_VALUE - 1);
        catalog.show(added.info());
        return added;
    }

    private OpenCapture openInPlace(Catalog catalog) throws IOException {
        CaptureInfo info = CaptureInfo.inPlace(files.stream().distinct().toList());
        catalog.show(info);
        return catalog.open(info.id());
    }

    /** Serves until the process is ended, or this thread is interrupted. */
    private void serve(Server server, Catalog catalog) {
        Thread clearUp = new Thread(catalog::close);
        Runtime.getRuntime().addShutdownHook(clearUp);
        console.out().println(server.url());
        console.out().flush();
        catalog.prepareForTraces();
        if (console.interactive()) {
            console.warn("open that address in a browser; Ctrl-C stops the server");
        }
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException stopped) {
            Runtime.getRuntime().removeShutdownHook(clearUp);
        }
    }
}
