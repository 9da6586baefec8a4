package dev.servicescope.internal.parser.container;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The captures below a folder. Links are followed last, and only to what has not been reached already. */
public final class CaptureFolder {
    private final boolean byFolder;
    private final List<Path> captures = new ArrayList<>();
    private final Map<String, String> unreadable = new TreeMap<>();
    private final Deque<Path> links = new ArrayDeque<>();
    /** The real paths of the folders that were listed, and of those that are one capture. */
    private final Set<Path> reached = new HashSet<>();

    private CaptureFolder(boolean byFolder) {
        this.byFolder = byFolder;
    }

    /** @param byFolder each subfolder is one capture, as an unpacked bugreport always is */
    public static CaptureFolder list(Path folder, boolean byFolder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new UnusableInputException(
                    folder.toString(), Files.exists(folder) ? "not a folder" : "no such folder");
        }
        CaptureFolder found = new CaptureFolder(byFolder);
        found.addFolder(folder, true);
        while (!found.links.isEmpty()) {
            found.follow(found.links.remove());
        }
        return found;
    }

    public List<Path> captures() {
        return captures;
    }

    /** The reason for each place that is neither a capture nor a folder of them. */
    public Map<String, String> unreadable() {
        return unreadable;
    }

    public static boolean isHidden(String name) {
        return name.startsWith(".");
    }

    /** Whether a folder with this entry is one bugreport. */
    public static boolean marksUnpackedBugreport(String name, boolean isFolder) {
        return name.equals(isFolder ? "FS" : "main_entry.txt");
    }

    private void follow(Path link) {
        try {
            Path target = link.toRealPath();
            if (!isCovered(target)) {
                add(link);
            }
        } catch (IOException e) {
            unreadable.put(link.toString(), "a link that leads nowhere");
        }
    }

    private boolean isCovered(Path target) {
        for (Path path = target; path != null; path = path.getParent()) {
            if (reached.contains(path)) {
                return true;
            }
            if (isHidden(nameOf(path))) {
                return false;
            }
        }
        return false;
    }

    private void add(Path path) {
        if (Files.isRegularFile(path)) {
            captures.add(path);
        } else if (Files.isDirectory(path)) {
            addFolder(path, false);
        } else {
            // Reading a pipe or a device could wait for ever.
            unreadable.put(path.toString(), "not a regular file");
        }
    }

    private void addFolder(Path folder, boolean top) {
        List<Path> entries;
        try (Stream<Path> listed = Files.list(folder)) {
            if (!reached.add(folder.toRealPath())) {
                return;
            }
            entries = listed.filter(entry -> !isHidden(nameOf(entry))).sorted().toList();
        } catch (IOException | UncheckedIOException e) {
            unreadable.put(folder.toString(), "the folder cannot be read");
            return;
        }
        if (!top && (byFolder || entries.stream().anyMatch(CaptureFolder::marksUnpackedBugreport))) {
            captures.add(folder);
            return;
        }
        for (Path entry : entries) {
            if (!Files.isSymbolicLink(entry)) {
                add(entry);
            } else if (Files.isDirectory(entry)) {
                // Before the links to files, some of which may lead into this folder.
                links.addFirst(entry);
            } else {
                links.addLast(entry);
            }
        }
    }

    private static boolean marksUnpackedBugreport(Path entry) {
        return marksUnpackedBugreport(nameOf(entry), Files.isDirectory(entry));
    }

    private static String nameOf(Path path) {
        return String.valueOf(path.getFileName());
    }
}
