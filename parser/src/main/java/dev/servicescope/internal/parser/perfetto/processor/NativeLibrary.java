package dev.servicescope.internal.parser.perfetto.processor;

import io.github.kawamuray.wasmtime.NativeLibraryLoader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Loads Wasmtime's JNI library in place of its own loader, which leaves 18 MB in the temp folder at every start. */
final class NativeLibrary {
    private static final String STEM = "wasmtime_jni_0.19.0_";

    private NativeLibrary() {}

    static void load(@Nullable Path cache) throws IOException, ReflectiveOperationException {
        String name = fileName(System.getProperty("os.name"), System.getProperty("os.arch"));
        URL library = NativeLibraryLoader.class.getResource("/" + name);
        if (library == null) {
            throw new IOException(
                    "it has no build for " + System.getProperty("os.name") + " on " + System.getProperty("os.arch"));
        }
        if (cache == null || !loadCached(library, cache.resolve(name))) {
            loadTemporary(library, name);
        }
        Field loaded = NativeLibraryLoader.class.getDeclaredField("loaded");
        loaded.setAccessible(true);
        loaded.setBoolean(null, true);
    }

    static String fileName(String system, String architecture) {
        String processor = architecture.equals("amd64") ? "x86_64" : architecture;
        if (system.startsWith("Windows")) {
            return STEM + "windows_" + processor + ".dll";
        }
        return system.startsWith("Mac")
                ? "lib" + STEM + "macos_" + processor + ".dylib"
                : "lib" + STEM + system.toLowerCase(Locale.ROOT) + "_" + processor + ".so";
    }

    /** False when the cache is full, or on a file system that runs no code. */
    private static boolean loadCached(URL library, Path file) {
        try {
            URLConnection packed = library.openConnection();
            if (!Files.exists(file) || Files.size(file) != packed.getContentLengthLong()) {
                // Another run may be loading the file, so it appears whole or not at all.
                Path partial = Files.createTempFile(file.getParent(), STEM, ".part");
                try {
                    copy(library, partial);
                    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
                } finally {
                    Files.deleteIfExists(partial);
                }
            }
            System.load(file.toString());
            return true;
        } catch (IOException | UnsatisfiedLinkError e) {
            return false;
        }
    }

    private static void loadTemporary(URL library, String name) throws IOException {
        Path file = Files.createTempFile("servicescope", name);
        try {
            copy(library, file);
            System.load(file.toAbsolutePath().toString());
        } catch (UnsatisfiedLinkError e) {
            throw new IOException(
                    "its library does not load here, as on Alpine and other systems without glibc (" + e.getMessage()
                            + ")",
                    e);
        } finally {
            // Windows keeps a loaded library's file.
            if (!file.toFile().delete()) {
                file.toFile().deleteOnExit();
            }
        }
    }

    private static void copy(URL library, Path file) throws IOException {
        try (InputStream in = library.openStream();
                OutputStream out = Files.newOutputStream(file)) {
            in.transferTo(out);
        }
    }
}
