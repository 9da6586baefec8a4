package dev.servicescope.spark;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.net.URISyntaxException;
import java.nio.file.Path;

/**
 * A running {@link AnalyzerMain}. A thread cannot be stopped, and an executor dies of a full heap or a native crash;
 * a process of its own turns each of these into one capture's failure.
 */
final class AnalyzerProcess implements AutoCloseable {
    private final Process process;
    private final ObjectOutputStream requests;
    private final ObjectInputStream answers;

    /** @throws IOException when the JVM does not start, which is no capture's fault */
    AnalyzerProcess(AnalyzerSettings settings, Path jar, Path scratch) throws IOException {
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + settings.heapMebibytes() + "m",
                        "-XX:+UseSerialGC",
                        // Standard output carries the answers.
                        "-Xlog:disable",
                        "-XX:+DisplayVMOutputToStderr",
                        "--enable-native-access=ALL-UNNAMED",
                        "-Dslf4j.internal.verbosity=ERROR",
                        "-Djava.io.tmpdir=" + scratch,
                        "-cp",
                        jar.toString(),
                        AnalyzerMain.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            requests = new ObjectOutputStream(process.getOutputStream());
            send(settings);
            answers = new ObjectInputStream(process.getInputStream());
        } catch (IOException e) {
            close();
            throw new IOException("the analyzer's JVM did not start; the executor's standard error says why", e);
        }
    }

    static Path ownJar() throws IOException {
        try {
            return Path.of(AnalyzerMain.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException("cannot tell where the job's jar is", e);
        }
    }

    CaptureResult analyse(String name, Path path) throws IOException {
        try {
            send(new AnalyzerMain.Request(name, path.toString()));
            return (CaptureResult) answers.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IOException("the analyzer crashed, or was killed for its memory", e);
        }
    }

    private void send(Object message) throws IOException {
        requests.writeObject(message);
        requests.reset();
        requests.flush();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
