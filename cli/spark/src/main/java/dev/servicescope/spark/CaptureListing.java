package dev.servicescope.spark;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.container.CaptureFolder;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The captures below a folder of any file system, as {@code triage} would choose them.
 *
 * @param unreadable the reason for each place that could not be listed
 */
record CaptureListing(List<StoredCapture> captures, Map<String, String> unreadable) {
    static CaptureListing below(Path input, boolean byFolder, Configuration hadoop) throws IOException {
        FileSystem system = input.getFileSystem(hadoop);
        Path root = system.makeQualified(input);
        CaptureListing listing = new CaptureListing(new ArrayList<>(), new HashMap<>());
        if ("file".equals(root.toUri().getScheme())) {
            // Hadoop's view of a local folder follows links in circles, opens pipes and refuses names with a colon.
            listing.addLocal(CaptureFolder.list(new File(root.toUri().getPath()).toPath(), byFolder));
        } else if (system.getFileStatus(root).isDirectory()) {
            listing.addAll(system, system.listStatus(root), byFolder);
        } else {
            throw new UnusableInputException(input.toString(), "not a folder");
        }
        if (listing.captures.isEmpty() && listing.unreadable.isEmpty()) {
            throw new UnusableInputException(input.toString(), "holds no capture");
        }
        return listing;
    }

    private void addLocal(CaptureFolder folder) {
        unreadable.putAll(folder.unreadable());
        for (java.nio.file.Path capture : folder.captures()) {
            captures.add(new StoredCapture(capture.toString(), true, localSize(capture)));
        }
    }

    private static long localSize(java.nio.file.Path capture) {
        try (Stream<java.nio.file.Path> files = Files.walk(capture.toRealPath())) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        } catch (IOException | UncheckedIOException reportedByItsTask) {
            return 0;
        }
    }

    private void addAll(FileSystem system, FileStatus[] entries, boolean byFolder) {
        for (FileStatus entry : entries) {
            Path path = entry.getPath();
            if (CaptureFolder.isHidden(path.getName())) {
                continue;
            }
            try {
                if (!entry.isDirectory()) {
                    captures.add(new StoredCapture(path.toString(), false, entry.getLen()));
                    continue;
                }
                FileStatus[] below = system.listStatus(path);
                if (byFolder
                        || Stream.of(below)
                                .anyMatch(child -> CaptureFolder.marksUnpackedBugreport(
                                        child.getPath().getName(), child.isDirectory()))) {
                    captures.add(new StoredCapture(
                            path.toString(),
                            false,
                            system.getContentSummary(path).getLength()));
                } else {
                    addAll(system, below, false);
                }
            } catch (IOException | IllegalArgumentException e) {
                unreadable.put(path.toString(), String.valueOf(e.getMessage()));
            }
        }
    }
}
