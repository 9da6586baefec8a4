package dev.servicescope.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Limits;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads oversized input in another JVM, whose heap is far smaller than the input. */
class SmallHeapTest {
    @TempDir
    Path folder;

    static final class Child {
        private Child() {}

        public static void main(String[] files) {
            for (String file : files) {
                try (Capture capture = Captures.read(Path.of(file))) {
                    System.out.println(capture.evidence().size() + " found, "
                            + capture.warnings().size() + " warning");
                } catch (UnusableInputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    @Test
    void limitsAreNamedAndNothingIsLeftBehind() throws IOException, InterruptedException {
        Path temp = Files.createDirectory(folder.resolve("temp"));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + temp,
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName()));
        Stream.of(repeatedGzip("bomb", 5_000), repeatedGzip("one-line", 100), manyEntries(), sparse())
                .forEach(path -> command.add(path.toString()));

        Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(output.lines())
                .containsExactly(
                        "bomb: unpacks to more than the limit of 200 times its packed size",
                        "1 found, 1 warning",
                        "many: holds more than the limit of 50000 entries",
                        "huge: larger than the limit of 4 GiB");
        assertThat(child.waitFor()).isZero();
        assertThat(temp).isEmptyDirectory();
    }

    private Path repeatedGzip(String name, int megabytes) throws IOException {
        byte[] member = Captures.gzip(Captures.utf8("x".repeat(1 << 20)));
        try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
            for (int count = 0; count < megabytes; count++) {
                out.write(member);
            }
            out.write(Captures.gzip(Captures.utf8("\n" + Captures.death("08-15 08:00:00.000", 7))));
        }
        return folder.resolve(name);
    }

    private Path manyEntries() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(0);
            for (int entry = 0; entry <= Limits.ENTRIES; entry++) {
                zip.putNextEntry(new ZipEntry("e" + entry));
            }
        }
        return Files.write(folder.resolve("many"), bytes.toByteArray());
    }

    private Path sparse() throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
            file.setLength(Limits.BYTES + 1);
        }
        return folder.resolve("huge");
    }
}
