package dev.servicescope.internal.parser.perfetto.processor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the folder for what is slow to make and safe to delete. */
final class CacheFolder {
    private CacheFolder() {}

    /** The folder, made if need be; null when it cannot be written. */
    static @Nullable Path open() {
        try {
            Path folder = locate(System.getenv(), System.getProperty("os.name"), System.getProperty("user.home"));
            // Java reports the home of a user without one as "?".
            return folder.isAbsolute() && Files.isWritable(Files.createDirectories(folder)) ? folder : null;
        } catch (IOException | java.nio.file.InvalidPathException e) {
            return null;
        }
    }

    static Path locate(Map<String, String> environment, String system, String userHome) {
        String chosen = environment.getOrDefault("XDG_CACHE_HOME", "");
        Path home = Path.of(environment.getOrDefault("HOME", userHome));
        Path caches;
        if (Path.of(chosen).isAbsolute()) {
            caches = Path.of(chosen);
        } else if (system.startsWith("Windows")) {
            caches = Path.of(environment.getOrDefault("LOCALAPPDATA", userHome));
        } else {
            caches = home.resolve(system.startsWith("Mac") ? "Library/Caches" : ".cache");
        }
        return caches.resolve("servicescope").resolve("trace-processor");
    }
}
