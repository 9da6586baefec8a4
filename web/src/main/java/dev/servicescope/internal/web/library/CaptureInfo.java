package dev.servicescope.internal.web.library;

import dev.servicescope.internal.parser.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A capture that can be opened.
 *
 * @param stored it is in the library; otherwise its files are read where they are
 */
public record CaptureInfo(String id, Instant added, boolean stored, List<Original> files) {
    public record Original(String name, Path path, long bytes) {}

    /** The id follows the files' paths, sizes and times, so that links and the index last until a file changes. */
    public static CaptureInfo inPlace(List<String> names) throws IOException {
        MessageDigest digest = CaptureIds.digest();
        List<Original> files = new ArrayList<>();
        for (String name : names) {
            Path path = Path.of(name);
            long bytes = 0;
            if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
                // Nothing tells one content of a pipe from the next.
                CaptureIds.add(digest, Instant.now().toString());
            }
            for (Path file : filesOf(path)) {
                long size = Files.size(file);
                CaptureIds.add(
                        digest,
                        name + " " + file.toAbsolutePath() + " " + size + " " + Files.getLastModifiedTime(file));
                bytes += size;
            }
            files.add(new Original(name, path, bytes));
        }
        return new CaptureInfo(CaptureIds.of(digest), Instant.now(), false, List.copyOf(files));
    }

    /** None for a missing file, which the parser reports. */
    private static List<Path> filesOf(Path path) throws IOException {
        if (!Files.exists(path)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(Files.isDirectory(path) ? path.toRealPath() : path)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** The files, with those of a folder in its place. */
    List<Original> plainFiles() throws IOException {
        List<Original> plain = new ArrayList<>();
        for (Original given : files) {
            List<Path> found = filesOf(given.path());
            if (found.isEmpty()) {
                throw new LibraryException(
                        LibraryException.Reason.REFUSED,
                        given.name() + " cannot be read again; add it together with the other files");
            }
            for (Path file : found) {
                String name = Files.isDirectory(given.path())
                        ? given.name() + "/" + given.path().toRealPath().relativize(file)
                        : given.name();
                plain.add(new Original(name, file, Files.size(file)));
            }
        }
        return plain;
    }

    List<Input> inputs() {
        return files.stream()
                .<Input>map(file -> new Input.OnDisk(file.name(), file.path()))
                .toList();
    }
}
