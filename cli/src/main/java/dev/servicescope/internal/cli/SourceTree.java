package dev.servicescope.internal.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds an app's source files in a checkout, since its code names only their package and file name. */
final class SourceTree {
    private static final int MOST_DEPTH = 30;
    private static final Set<String> NO_SOURCES = Set.of("build", "target", "node_modules", "test", "androidTest");

    private final Map<String, List<String>> byFileName = new HashMap<>();

    SourceTree(Path root) throws IOException {
        if (!Files.isDirectory(root)) {
            throw new UsageException(root + ": not a folder");
        }
        Files.walkFileTree(root, Set.of(), MOST_DEPTH, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                String name = String.valueOf(folder.getFileName());
                boolean skipped = !folder.equals(root) && (name.startsWith(".") || NO_SOURCES.contains(name));
                return skipped ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                String name = String.valueOf(file.getFileName());
                if (name.endsWith(".java") || name.endsWith(".kt")) {
                    byFileName
                            .computeIfAbsent(name, key -> new ArrayList<>())
                            .add(root.relativize(file).toString().replace(File.separatorChar, '/'));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
                return FileVisitResult.CONTINUE;
            }
        });
    }

    /** Kotlin's folders need not follow its packages, so the only file of a name will do. */
    String locate(String pathInSourceRoot) {
        List<String> named =
                byFileName.getOrDefault(pathInSourceRoot.substring(pathInSourceRoot.lastIndexOf('/') + 1), List.of());
        return named.stream()
                .filter(path -> ("/" + path).endsWith("/" + pathInSourceRoot))
                .min(Comparator.naturalOrder())
                .orElse(named.size() == 1 ? named.get(0) : pathInSourceRoot);
    }
}
