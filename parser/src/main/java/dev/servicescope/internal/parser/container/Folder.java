package dev.servicescope.internal.parser.container;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Lists a folder. Hidden folders and links to folders are not entered. */
final class Folder {
    private Folder() {}

    /** The regular files below a folder, as sorted relative paths. */
    static List<String> files(String name, Path folder, Budget budget, Consumer<String> warnings) throws IOException {
        Path root = folder.toRealPath();
        List<String> files = new ArrayList<>();
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                boolean hidden = !directory.equals(root)
                        && String.valueOf(directory.getFileName()).startsWith(".");
                return hidden ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                budget.addEntry(name);
                if (Files.isRegularFile(file)) {
                    files.add(relative(file));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) {
                warnings.accept(name + ": skipped " + relative(file) + ", which cannot be read");
                return FileVisitResult.CONTINUE;
            }

            private String relative(Path file) {
                return root.relativize(file).toString().replace(java.io.File.separatorChar, '/');
            }
        });
        Collections.sort(files);
        return files;
    }
}
