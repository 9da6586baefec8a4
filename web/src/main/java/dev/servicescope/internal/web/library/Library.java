package dev.servicescope.internal.web.library;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The folder of stored captures; docs/web.md gives its format. It keeps no state, so servers can share one. */
public final class Library {
    private static final String MARKER = "library-version";
    private static final String VERSION = "1";

    private final Path root;
    private final Staging staging;

    private Library(Path root) {
        this.root = root;
        this.staging = new Staging(root.resolve("servicescope-tmp"));
    }

    /** Nothing is created until something is stored. */
    public static Library at(Path root) throws IOException {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new IOException(root + ": a library is a folder, and this is a file");
        }
        Library library = new Library(root);
        if (library.exists()) {
            String version = new String(Files.readAllBytes(root.resolve(MARKER)), StandardCharsets.UTF_8).strip();
            if (!version.equals(VERSION)) {
                throw new IOException(root + ": this library has format version '" + version
                        + "', and this ServiceScope reads version " + VERSION
                        + "; upgrade, or choose another --library");
            }
            if (Files.isWritable(root)) {
                OwnerOnly.close(library.captures());
                OwnerOnly.close(library.indexes().root());
                library.staging.sweep();
                library.indexes().prune(library::holds);
            }
        }
        return library;
    }

    /** Newest first. */
    List<CaptureInfo> list() throws IOException {
        return Staging.children(captures()).stream()
                .flatMap(folder -> find(String.valueOf(folder.getFileName())).stream())
                .sorted(Comparator.comparing(CaptureInfo::added).reversed())
                .toList();
    }

    Optional<CaptureInfo> find(String id) {
        if (!CaptureIds.isValid(id)) {
            return Optional.empty();
        }
        Manifest manifest = Manifest.read(folder(id));
        List<CaptureInfo.Original> files = new ArrayList<>();
        for (String name : manifest.names()) {
            Path path = Manifest.original(folder(id), files.size());
            files.add(new CaptureInfo.Original(name, path, path.toFile().length()));
        }
        return files.isEmpty() ? Optional.empty() : Optional.of(new CaptureInfo(id, manifest.added(), true, files));
    }

    /** @param isNew false when the same files were stored already */
    record Stored(String id, boolean isNew) {}

    Stored store(Upload upload, long limit) throws IOException {
        try (StagedFolder staged = newStagedFolder()) {
            String id = upload.copyTo(staged.path(), limit);
            new Manifest(
                            Instant.now(),
                            upload.parts().stream().map(Upload.Part::name).toList())
                    .write(staged.path());
            return new Stored(id, staging.publish(staged.path(), folder(id)));
        } catch (FileSystemException e) {
            throw LibraryException.unwritable(root, e);
        }
    }

    /** False once any server has deleted it. */
    boolean holds(String id) {
        return Files.isDirectory(folder(id));
    }

    void delete(String id) throws IOException {
        try {
            staging.discard(folder(id));
            indexes().discardAll(id);
        } catch (FileSystemException e) {
            throw LibraryException.unwritable(root, e);
        }
    }

    IndexCache indexes() {
        return new IndexCache(root.resolve("indexes"), staging);
    }

    StagedFolder newStagedFolder() {
        try {
            if (!exists()) {
                create();
            }
            return staging.newFolder();
        } catch (IOException e) {
            throw LibraryException.unwritable(root, e);
        }
    }

    private boolean exists() {
        return Files.exists(root.resolve(MARKER));
    }

    /** A folder that was there before is the user's, and keeps its permissions. */
    private void create() throws IOException {
        if (!Files.exists(root)) {
            OwnerOnly.folder(root);
        }
        try (StagedFolder staged = staging.newFolder()) {
            Path marker = staged.path().resolve(MARKER);
            Staging.writeDurably(marker, VERSION + "\n");
            Files.move(marker, root.resolve(MARKER), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private Path captures() {
        return root.resolve("captures");
    }

    private Path folder(String id) {
        return captures().resolve(id);
    }
}
