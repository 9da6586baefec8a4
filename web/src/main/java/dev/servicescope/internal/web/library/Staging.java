package dev.servicescope.internal.web.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The library's {@code tmp} folder. Folders enter and leave the library by one rename through it, so neither a crash
 * nor a second server ever sees half of one.
 */
record Staging(Path root) {
    StagedFolder newFolder() throws IOException {
        StagedFolder staged = new StagedFolder(this, freshPath());
        try {
            OwnerOnly.folder(staged.path());
            return staged;
        } catch (IOException e) {
            staged.close();
            throw e;
        }
    }

    /** Returns false when the target exists already, and then leaves it alone. */
    boolean publish(Path staged, Path target) throws IOException {
        Path parent = OwnerOnly.folder(Objects.requireNonNull(target.getParent()));
        syncFolder(staged);
        try {
            Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            if (Files.isDirectory(target)) {
                return false;
            }
            throw e;
        }
        syncFolder(parent);
        return true;
    }

    void discard(Path folder) throws IOException {
        if (!Files.exists(folder)) {
            return;
        }
        Path doomed = freshPath();
        try {
            Files.move(folder, doomed, StandardCopyOption.ATOMIC_MOVE);
        } catch (NoSuchFileException takenByAnother) {
            return;
        }
        try (Stream<Path> all = Files.walk(doomed)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(path);
            }
        } catch (IOException | UncheckedIOException stillInUse) {
            // Windows keeps a mapped file. It has left the library, and a later sweep removes it.
        }
    }

    /** Removes what a killed server left. A running server's work stays. */
    void sweep() throws IOException {
        for (Path folder : children(root)) {
            if (StagedFolder.isAbandoned(folder)) {
                discard(folder);
            }
        }
    }

    static boolean untouchedFor(Duration time, Path folder) throws IOException {
        Instant limit = Instant.now().minus(time);
        List<Path> paths = new ArrayList<>(children(folder));
        paths.add(folder);
        // File.lastModified gives 0 for a file that has just gone.
        return paths.stream().allMatch(path -> path.toFile().lastModified() < limit.toEpochMilli());
    }

    static List<Path> children(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.toList();
        } catch (NoSuchFileException justRemoved) {
            return List.of();
        }
    }

    static void writeDurably(Path file, String text) throws IOException {
        Files.writeString(OwnerOnly.newFile(file), text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    }

    private Path freshPath() throws IOException {
        return OwnerOnly.folder(root).resolve(UUID.randomUUID().toString());
    }

    private static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows cannot open a folder, and needs no such step.
        }
    }
}
