package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.replay.triage.Tally;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;

/** The captures below a folder, and the places that could not be listed. */
record CaptureFolder(List<Path> captures, Tally unreadable) {
    static CaptureFolder list(Path folder, boolean byFolder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new UnusableInputException(
                    folder.toString(), Files.exists(folder) ? "not a folder" : "no such folder");
        }
        CaptureFolder found = new CaptureFolder(new ArrayList<>(), new Tally());
        // Links below the folder are not followed, but the folder itself may be one.
        Path root = Files.isSymbolicLink(folder) ? folder.toRealPath() : folder;
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                if (directory.equals(root)) {
                    return FileVisitResult.CONTINUE;
                }
                if (!byFolder && !isHidden(directory) && !isUnpackedBugreport(directory)) {
                    return FileVisitResult.CONTINUE;
                }
                found.add(directory);
                return FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                // Reading a pipe or a device could wait for ever.
                if (Files.isRegularFile(file) || Files.isDirectory(file)) {
                    found.add(file);
                } else {
                    found.unreadable.add(Tally.failed(file.toString(), "not a regular file"));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                found.unreadable.add(Tally.failed(file.toString(), UserFile.reason(failure)));
                return FileVisitResult.CONTINUE;
            }
        });
        return found;
    }

    private void add(Path capture) {
        if (!isHidden(capture)) {
            captures.add(capture);
        }
    }

    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }

    private static boolean isUnpackedBugreport(Path directory) {
        return Files.exists(directory.resolve("main_entry.txt")) || Files.isDirectory(directory.resolve("FS"));
    }
}
