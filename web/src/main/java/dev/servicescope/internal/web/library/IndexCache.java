package dev.servicescope.internal.web.library;

import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.web.search.index.WordIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.CodeSource;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The library's {@code indexes} folder. Each index is named by its capture and by what it was built with. */
record IndexCache(Path root, Staging staging) {
    private static final Pattern NAME = Pattern.compile("[0-9a-f]{16}-[0-9a-f]{16}");
    private static final Duration UNUSED = Duration.ofDays(14);

    /** Another build, or other options, may read the same lines differently. */
    static String stamp(ReadOptions options) {
        MessageDigest digest = CaptureIds.digest();
        CaptureIds.add(digest, options.apiLevel() + " " + options.year() + " " + options.zone());
        CodeSource code = IndexCache.class.getProtectionDomain().getCodeSource();
        try {
            java.io.File jar = Path.of(code.getLocation().toURI()).toFile();
            CaptureIds.add(digest, jar.length() + " " + jar.lastModified());
        } catch (java.net.URISyntaxException | RuntimeException unknownBuild) {
            CaptureIds.add(digest, Instant.now().toString());
        }
        return CaptureIds.of(digest);
    }

    /** Empty when there is none, or only a damaged one, which is removed. */
    Optional<WordIndex> open(String id, String stamp, int size) throws IOException {
        Path folder = root.resolve(id + "-" + stamp);
        if (!Files.isDirectory(folder)) {
            return Optional.empty();
        }
        try {
            if (Files.isWritable(folder)) {
                Files.setLastModifiedTime(folder, FileTime.from(Instant.now()));
            }
            return Optional.of(WordIndex.open(folder, size));
        } catch (IOException damaged) {
            staging.discard(folder);
            return Optional.empty();
        }
    }

    void publish(Path staged, String id, String stamp) throws IOException {
        String name = id + "-" + stamp;
        staging.publish(staged, root.resolve(name));
        discardWhere(folder -> idOf(folder).equals(id) && !folder.endsWith(name));
    }

    void discardAll(String id) throws IOException {
        discardWhere(folder -> idOf(folder).equals(id));
    }

    /** The index of a file read in place outlives the server, but not for ever. */
    void prune(Predicate<String> isStored) throws IOException {
        for (Path folder : all()) {
            if (!isStored.test(idOf(folder)) && Staging.untouchedFor(UNUSED, folder)) {
                staging.discard(folder);
            }
        }
    }

    private void discardWhere(Predicate<Path> test) throws IOException {
        for (Path folder : all()) {
            if (test.test(folder)) {
                staging.discard(folder);
            }
        }
    }

    private List<Path> all() throws IOException {
        return Staging.children(root).stream()
                .filter(folder ->
                        NAME.matcher(String.valueOf(folder.getFileName())).matches())
                .toList();
    }

    private static String idOf(Path folder) {
        return String.valueOf(folder.getFileName()).substring(0, CaptureIds.LENGTH);
    }
}
