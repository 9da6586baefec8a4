package dev.servicescope.internal.web.library;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;

/**
 * A folder of work in progress. Its server locks a file beside it, and the system lifts that lock when the server dies.
 * Closing discards the folder, unless it was published.
 */
final class StagedFolder implements AutoCloseable {
    private static final String LOCK = ".lock";
    private static final Duration ABANDONED = Duration.ofHours(1);

    private final Staging staging;
    private final Path path;
    private final FileChannel lock;

    StagedFolder(Staging staging, Path path) throws IOException {
        this.staging = staging;
        this.path = path;
        this.lock = FileChannel.open(lockOf(path), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        try {
            lock.lock();
        } catch (IOException noLocksHere) {
            // isAbandoned then goes by the folder's age.
        }
    }

    Path path() {
        return path;
    }

    /** @param entry a staged folder, or its lock file */
    static boolean isAbandoned(Path entry) throws IOException {
        boolean isLock = entry.toString().endsWith(LOCK);
        try (FileChannel probe = FileChannel.open(isLock ? entry : lockOf(entry), StandardOpenOption.WRITE)) {
            return probe.tryLock() != null;
        } catch (NoSuchFileException unclaimed) {
            return true;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        } catch (IOException noLocksHere) {
            return Staging.untouchedFor(ABANDONED, entry);
        }
    }

    private static Path lockOf(Path folder) {
        return folder.resolveSibling(folder.getFileName() + LOCK);
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            staging.discard(path);
        } finally {
            Files.deleteIfExists(lockOf(path));
        }
    }
}
