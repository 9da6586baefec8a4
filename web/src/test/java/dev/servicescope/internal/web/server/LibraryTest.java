package dev.servicescope.internal.web.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.servicescope.internal.web.library.Library;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class LibraryTest {
    private static final String LOG = TestServer.log("apple", 50);

    @TempDir
    Path library;

    @Test
    void keepsOriginalsWholeAndReusesTheIndexAfterARestart() throws Exception {
        String capture;
        try (TestServer server = new TestServer(library)) {
            capture = server.add("../../a <b>.txt", LOG);
            assertThat(server.add("../../a <b>.txt", LOG)).isEqualTo(capture);
            assertThat(server.finishedIndex(capture)).isEqualTo("built");
        }
        assertThat(files("captures"))
                .extracting(file -> file.getFileName().toString())
                .containsExactly("0.original", "capture.json");
        assertThat(Files.readString(files("captures").get(0))).isEqualTo(LOG);
        try (TestServer server = new TestServer(library)) {
            assertThat(server.names()).containsExactly("../../a <b>.txt");
            assertThat(server.finishedIndex(capture)).isEqualTo("reused");
            assertThat(server.hits(capture, "pple")).isEqualTo(50);
        }
    }

    @Test
    void readsALibraryOfFormatVersionOne() throws Exception {
        Path folder = Files.createDirectories(library.resolve("captures/0123456789abcdef"));
        Files.writeString(library.resolve("library-version"), "1\n");
        Files.writeString(
                folder.resolve("capture.json"),
                "{\"later\": {\"a\": 1}, \"added\": \"2026-01-02T03:04:05Z\", \"names\": [\"log.txt\"]}");
        Files.writeString(folder.resolve("0.original"), LOG);
        try (TestServer server = new TestServer(library)) {
            assertThat(server.names()).containsExactly("log.txt");
            Files.writeString(folder.resolve("capture.json"), "{\"add");
            assertThat(server.names()).containsExactly("file 1");
            assertThat(server.hits("/api/captures/0123456789abcdef", "apple")).isEqualTo(50);
        }
    }

    @Test
    void refusesALibraryOfALaterFormat() throws Exception {
        Files.writeString(library.resolve("library-version"), "2\n");
        assertThatIOException().isThrownBy(() -> Library.at(library)).withMessageContaining("format version '2'");
    }

    @Test
    void rebuildsAnIndexWhicheverOfItsFilesIsDamaged() throws Exception {
        String capture;
        try (TestServer server = new TestServer(library)) {
            capture = server.add("log.txt", LOG);
            server.finishedIndex(capture);
        }
        List<Path> parts = files("indexes").stream()
                .filter(file -> file.toFile().length() > 0)
                .toList();
        assertThat(parts).hasSizeGreaterThan(3);
        for (Path part : parts) {
            byte[] bytes = Files.readAllBytes(part);
            bytes[bytes.length / 2] ^= 0x55;
            Files.write(part, bytes);
            try (TestServer server = new TestServer(library)) {
                assertThat(server.finishedIndex(capture)).as(part.toString()).isEqualTo("built");
                assertThat(server.hits(capture, "apple")).isEqualTo(50);
            }
        }
    }

    @Test
    void replacesTheIndexOfAnotherBuild() throws Exception {
        String capture;
        try (TestServer server = new TestServer(library)) {
            capture = server.add("log.txt", LOG);
            server.finishedIndex(capture);
        }
        Path index = files("indexes").get(0).getParent();
        Path stale = Files.move(
                index, index.resolveSibling(index.getFileName().toString().substring(0, 17) + "0".repeat(16)));
        try (TestServer server = new TestServer(library)) {
            assertThat(server.finishedIndex(capture)).isEqualTo("built");
        }
        assertThat(stale).doesNotExist();
    }

    @Test
    void severalFilesAreOneCaptureAndDeletingLeavesNothing() throws Exception {
        try (TestServer server = new TestServer(library)) {
            String id = server.post("name=a&size=" + LOG.length() + "&name=b", LOG + TestServer.log("pear", 7))
                    .json()
                    .get("id")
                    .asText();
            String capture = "/api/captures/" + id;
            assertThat(server.hits(capture, "apple | pear")).isEqualTo(57);
            server.finishedIndex(capture);
            assertThat(server.delete(capture).status()).isEqualTo(204);
            assertThat(server.get(capture).status()).isEqualTo(404);
        }
        assertThat(files("")).containsExactly(library.resolve("library-version"));
    }

    @Test
    void storesNothingOfARefusedUpload() throws Exception {
        try (TestServer server = new TestServer(library, null, 1_000)) {
            TestServer.Answer declared = server.post("name=big", LOG);
            TestServer.Answer streamed = server.send(
                    "POST",
                    "/api/captures?name=big",
                    HttpRequest.BodyPublishers.ofInputStream(
                            () -> new ByteArrayInputStream(LOG.getBytes(StandardCharsets.UTF_8))));
            for (TestServer.Answer answer : List.of(declared, streamed)) {
                assertThat(answer.status()).isEqualTo(413);
                assertThat(answer.body()).contains("upload limit is 1000 bytes");
            }
            assertThat(server.post("name=cut&size=900", LOG.substring(0, 500)).status())
                    .isEqualTo(400);
            assertThat(server.post("name=notes.txt", "no log at all").status()).isEqualTo(422);
        }
        assertThat(files("")).containsExactly(library.resolve("library-version"));
    }

    @Test
    void twoServersShareALibrary() throws Exception {
        try (TestServer first = new TestServer(library);
                TestServer second = new TestServer(library)) {
            String capture = first.add("log.txt", LOG);
            assertThat(second.add("log.txt", LOG)).isEqualTo(capture);
            assertThat(List.of(first.finishedIndex(capture), second.finishedIndex(capture)))
                    .doesNotContain("failed");
            second.add("other.txt", TestServer.log("pear", 7));
            second.delete(capture);
            assertThat(first.names()).containsExactly("other.txt");
            assertThat(first.get(capture + "/search?q=apple").status())
                    .as("though this server had it open")
                    .isEqualTo(404);
        }
    }

    @Test
    void aClosedCaptureOpensAgain() throws Exception {
        try (TestServer server = new TestServer(library)) {
            List<String> captures = new ArrayList<>();
            for (int lines = 1; lines <= 7; lines++) {
                captures.add(server.add("log.txt", TestServer.log("apple", lines)));
            }
            for (int i = 0; i < captures.size(); i++) {
                assertThat(server.hits(captures.get(i), "apple")).isEqualTo(i + 1);
            }
        }
    }

    @Test
    void otherUsersCannotReadWhatIsStoredInAnOpenFolder() throws Exception {
        assumeTrue(library.getFileSystem().supportedFileAttributeViews().contains("posix"));
        Files.setPosixFilePermissions(library, PosixFilePermissions.fromString("rwxr-xr-x"));
        try (TestServer server = new TestServer(library)) {
            server.finishedIndex(server.add("log.txt", LOG));
        }
        List<Path> closed = List.of(
                library.resolve("captures"),
                library.resolve("indexes"),
                files("captures").get(0));
        assertThat(closed).allMatch(path -> permissions(path).endsWith("------"));
        assertThat(permissions(library)).isEqualTo("rwxr-xr-x");

        for (Path path : closed) {
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
        }
        Library.at(library);
        assertThat(closed)
                .as("as an earlier release left them")
                .allMatch(path -> permissions(path).endsWith("------"));
    }

    @Test
    void aLibraryThatCannotBeMadeNamesTheOption() throws Exception {
        Path belowAFile = Files.createFile(library.resolve("file")).resolve("library");
        try (TestServer server = new TestServer(belowAFile)) {
            TestServer.Answer answer = server.post("name=log.txt", LOG);
            assertThat(answer.status()).isEqualTo(409);
            assertThat(answer.body()).contains("cannot be written", "--library").doesNotContain("Exception");
        }
    }

    private static String permissions(Path path) {
        try {
            return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Path> files(String folder) throws IOException {
        try (Stream<Path> all = Files.walk(library.resolve(folder))) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
