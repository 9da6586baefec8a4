package dev.servicescope.internal.web.library;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps the machine's other users away from stored bugreports, where the file system has POSIX permissions. */
final class OwnerOnly {
    private static final Set<PosixFilePermission> FOLDER = Set.copyOf(PosixFilePermissions.fromString("rwx------"));
    private static final Set<PosixFilePermission> FILE = Set.copyOf(PosixFilePermissions.fromString("rw-------"));

    private OwnerOnly() {}

    /** Makes a folder, or closes the one that is there. */
    static Path folder(Path folder) throws IOException {
        Files.createDirectories(folder, attributes(folder, FOLDER));
        close(folder);
        return folder;
    }

    static Path newFile(Path file) throws IOException {
        return Files.createFile(file, attributes(file, FILE));
    }

    /** Closes a folder that others can enter, and all that is in it. */
    static void close(Path folder) throws IOException {
        if (!isPosix(folder)
                || !Files.isDirectory(folder)
                || FOLDER.containsAll(Files.getPosixFilePermissions(folder))) {
            return;
        }
        try (Stream<Path> all = Files.walk(folder.toRealPath())) {
            for (Path path : all.filter(each -> !Files.isSymbolicLink(each)).toList()) {
                Files.setPosixFilePermissions(path, Files.isDirectory(path) ? FOLDER : FILE);
            }
        } catch (FileSystemException | UncheckedIOException notOurs) {
            // Only its owner may change it, and some drives keep no permissions.
        }
    }

    private static FileAttribute<?>[] attributes(Path path, Set<PosixFilePermission> permissions) {
        return isPosix(path)
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(permissions)}
                : new FileAttribute<?>[0];
    }

    private static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
