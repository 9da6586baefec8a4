package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.web.library.CaptureInfo;
import dev.servicescope.internal.web.library.Catalog;
import dev.servicescope.internal.web.library.Library;
import dev.servicescope.internal.web.server.Server;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Runs the usual commands on the samples, so that the launcher can archive the classes they load. */
public final class Rehearsal {
    /** Large enough to be read on several threads, and searched as bytes. */
    private static final int LONG_LOG_BYTES = 1_100_000;

    private static final Pattern ANALYSIS_CLASS =
            Pattern.compile("(dev/servicescope/internal/(?:parser|replay|report)/[\\w/$]+)\\.class");

    private Rehearsal() {}

    /** @param args the folder of samples, and {@code serve} to rehearse the server too */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        Path samples = Path.of(args[0]);
        Path scratch = Files.createTempDirectory("servicescope");
        try {
            commands(samples, scratch);
            loadTheAnalysis();
            if (args[1].equals("serve")) {
                server(samples.resolve("bugreport.txt"), scratch.resolve("library"));
            }
        } finally {
            try (Stream<Path> written = Files.walk(scratch)) {
                written.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    private static void commands(Path samples, Path scratch) throws IOException {
        StandardStreams.console();
        run("--version");
        run("analyze", samples.resolve("crash.txt").toString(), "--package", "com.example.steps", "--markdown");
        for (String name : List.of("logcat.txt", "deadlock-traces.txt", "crash.txt", "app/crash.txt")) {
            run("analyze", samples.resolve(name).toString());
        }
        Path bugreport = samples.resolve("bugreport.txt");
        run("state", bugreport.toString(), "--json");
        run("timeline", bugreport.toString());
        run("search", "tag:am_ service", bugreport.toString());

        Path zip = scratch.resolve("bugreport.zip");
        try (ZipOutputStream archive = new ZipOutputStream(Files.newOutputStream(zip))) {
            archive.putNextEntry(new ZipEntry("bugreport.txt"));
            Files.copy(bugreport, archive);
        }
        run("analyze", zip.toString());
        run("analyze", zip.toString(), "--json");

        String line = "05-14 09:00:00.000   500   500 I Rehearsal: " + "-".repeat(1_000) + "\n";
        Path log = Files.writeString(scratch.resolve("long.txt"), line.repeat(LONG_LOG_BYTES / line.length()));
        run("analyze", log.toString());
        run("search", "service", log.toString(), "--count");
    }

    /** Real captures reach many readers and rules that the samples do not. */
    private static void loadTheAnalysis() throws IOException, ClassNotFoundException {
        try (ZipFile jar = new ZipFile(System.getProperty("java.class.path"))) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                Matcher name = ANALYSIS_CLASS.matcher(entry.getName());
                if (name.matches()) {
                    Class.forName(name.group(1).replace('/', '.'), false, Rehearsal.class.getClassLoader());
                }
            }
        }
    }

    private static void run(String... args) {
        Main.run(Console.silent(), args);
    }

    private static void server(Path bugreport, Path library) throws IOException {
        run("serve", "--help");
        Server.Settings settings =
                new Server.Settings(InetAddress.getLoopbackAddress(), 0, null, Server.UPLOAD_LIMIT, warning -> {});
        try (Catalog catalog = new Catalog(Library.at(library), ReadOptions.defaults(), Diagnosis.Options.NONE);
                Server server = Server.start(catalog, settings)) {
            CaptureInfo info = CaptureInfo.inPlace(List.of(bugreport.toString()));
            catalog.show(info);
            String capture = "/api/captures/" + info.id();
            for (String route : List.of(
                    "/",
                    "/api/captures",
                    capture,
                    capture + "/findings/0",
                    capture + "/timeline",
                    capture + "/state?step=1",
                    capture + "/lines",
                    capture + "/search?q=service")) {
                try (InputStream answer = URI.create(server.url())
                        .resolve(route)
                        .toURL()
                        .openConnection(Proxy.NO_PROXY)
                        .getInputStream()) {
                    answer.readAllBytes();
                }
            }
        }
    }
}
