package dev.servicescope.internal.web.library;

import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.web.search.index.WordIndex;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Finds or builds indexes in the background, one capture at a time. */
final class Indexer implements AutoCloseable {
    private final Library library;
    private final String stamp;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "indexer");
        thread.setDaemon(true);
        return thread;
    });

    Indexer(Library library, ReadOptions options) {
        this.library = library;
        this.stamp = IndexCache.stamp(options);
    }

    void submit(OpenCapture capture) {
        worker.execute(() -> {
            if (!capture.retain()) {
                return;
            }
            try (capture) {
                index(capture);
            } catch (LibraryException refused) {
                capture.setIndexStatus(new IndexStatus(IndexStatus.State.FAILED, 0, refused.getMessage()));
            } catch (IOException | RuntimeException | OutOfMemoryError failure) {
                capture.setIndexStatus(new IndexStatus(IndexStatus.State.FAILED, 0, failure.toString()));
            }
        });
    }

    /** Runs work that can wait until the indexes asked for so far are built. */
    void afterwards(Runnable work) {
        worker.execute(work);
    }

    private void index(OpenCapture capture) throws IOException {
        IndexCache cache = library.indexes();
        String id = capture.info().id();
        int size = capture.lines().size();
        Optional<WordIndex> found = cache.open(id, stamp, size);
        if (found.isPresent()) {
            capture.use(found.get(), IndexStatus.State.REUSED);
            return;
        }
        try (StagedFolder staged = library.newStagedFolder()) {
            WordIndex.build(capture.lines(), staged.path(), done -> {
                if (capture.isRetired()) {
                    throw new CancellationException("the capture was closed");
                }
                capture.setIndexStatus(new IndexStatus(IndexStatus.State.BUILDING, done, null));
            });
            cache.publish(staged.path(), id, stamp);
        }
        if (capture.info().stored() && library.find(id).isEmpty()) {
            // Deleted meanwhile: its words must not stay behind.
            cache.discardAll(id);
        }
        capture.use(
                cache.open(id, stamp, size).orElseThrow(() -> new IOException("the new index is gone")),
                IndexStatus.State.BUILT);
    }

    /** Waits for a build to notice that its capture was retired, and to clear up. */
    @Override
    public void close() {
        worker.shutdown();
        try {
            worker.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
