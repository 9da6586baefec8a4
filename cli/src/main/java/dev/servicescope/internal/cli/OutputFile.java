package dev.servicescope.internal.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a report to a file, whole or not at all. */
final class OutputFile {
    interface Content {
        void write(Writer writer) throws IOException;
    }

    private OutputFile() {}

    /** Refuses, before any work is done, an output that has no folder or would replace one of the inputs. */
    static void check(@Nullable Path target, List<String> inputs) throws IOException {
        if (target == null) {
            return;
        }
        if (Files.isDirectory(target)) {
            throw new UsageException(target + ": is a folder; name the file to write");
        }
        if (!Files.isDirectory(target.toAbsolutePath().resolveSibling("."))) {
            throw new UsageException(target + ": its folder does not exist");
        }
        for (String input : inputs) {
            Path source = Path.of(input);
            if (Files.isRegularFile(target) && Files.exists(source) && Files.isSameFile(source, target)) {
                throw new UsageException(target + ": is an input, and would be overwritten");
            }
        }
    }

    static void write(Path target, Content content) {
        try {
            StringWriter text = new StringWriter();
            content.write(text);
            byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
            if (Files.exists(target) && !Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)) {
                // A device, pipe or link is written through, never replaced.
                Files.write(target, bytes);
            } else {
                replace(target, bytes);
            }
        } catch (IOException e) {
            throw new UsageException(target + ": cannot be written: " + UserFile.reason(e), e);
        }
    }

    private static void replace(Path target, byte[] bytes) throws IOException {
        Path partial = target.resolveSibling(
                target.getFileName() + "." + ProcessHandle.current().pid() + ".partial");
        // Also on Ctrl-C, which skips the finally block.
        partial.toFile().deleteOnExit();
        try {
            Files.write(partial, bytes);
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }
}
