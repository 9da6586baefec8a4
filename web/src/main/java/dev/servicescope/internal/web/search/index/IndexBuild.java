package dev.servicescope.internal.web.search.index;

import dev.servicescope.internal.web.search.corpus.Corpus;
import dev.servicescope.internal.web.search.corpus.Entry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.IOUtils;

/**
 * Writes a {@link WordIndex}. Each part of the entries has one thread and one writer, and nothing is merged, which
 * keeps each document's number equal to its entry's.
 */
final class IndexBuild {
    /** Every part has a dictionary of its own for a search to walk, so more parts would make searches slower. */
    private static final int PARTS = 2;

    private static final int PROGRESS_STEP = 4_096;

    private final Corpus corpus;
    private final Path folder;
    private final IntConsumer progress;
    private final Columns columns;
    private int done;

    IndexBuild(Corpus corpus, Path folder, IntConsumer progress) {
        this.corpus = corpus;
        this.folder = folder;
        this.progress = progress;
        this.columns = new Columns(corpus.size());
    }

    void run() throws IOException {
        writeParts();
        try (Directory directory = new NIOFSDirectory(folder);
                IndexWriter writer = newWriter(directory)) {
            for (int part = 0; part < PARTS; part++) {
                try (Directory written = new NIOFSDirectory(folderOf(part))) {
                    writer.addIndexes(written);
                }
                IOUtils.rm(folderOf(part));
            }
            columns.write(directory);
            writer.commit();
        }
    }

    /** Returns only when every thread has let go of its files, so that a failed build can be cleared away. */
    private void writeParts() throws IOException {
        CompletableFuture<?>[] parts = IntStream.range(0, PARTS)
                .mapToObj(part -> CompletableFuture.runAsync(() -> writePart(part), IndexBuild::onNewThread))
                .toArray(CompletableFuture<?>[]::new);
        try {
            CompletableFuture.allOf(parts).join();
        } catch (CompletionException e) {
            throw IOUtils.rethrowAlways(e.getCause() instanceof UncheckedIOException io ? io.getCause() : e.getCause());
        }
    }

    private static void onNewThread(Runnable work) {
        Thread thread = new Thread(work, "indexer-part");
        thread.setDaemon(true);
        thread.start();
    }

    private void writePart(int part) {
        FieldType type = new FieldType();
        type.setIndexOptions(IndexOptions.DOCS);
        type.setOmitNorms(true);
        WordStream words = new WordStream();
        List<Field> document = List.of(new Field(WordStream.FIELD, words, type));
        int end = startOf(part + 1);
        try (Directory directory = new NIOFSDirectory(folderOf(part));
                IndexWriter writer = newWriter(directory)) {
            for (int from = startOf(part); from < end; from += PROGRESS_STEP) {
                int to = Math.min(from + PROGRESS_STEP, end);
                for (int index = from; index < to; index++) {
                    Entry entry = corpus.entry(index);
                    columns.set(index, entry);
                    words.read(entry);
                    writer.addDocument(document);
                }
                advance(to - from);
            }
            writer.commit();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private synchronized void advance(int entries) {
        done += entries;
        progress.accept(done);
    }

    private int startOf(int part) {
        return (int) ((long) corpus.size() * part / PARTS);
    }

    private Path folderOf(int part) {
        return folder.resolve("part-" + part);
    }

    private static IndexWriter newWriter(Directory directory) throws IOException {
        return new IndexWriter(
                directory,
                new IndexWriterConfig()
                        .setOpenMode(IndexWriterConfig.OpenMode.CREATE)
                        .setMergePolicy(NoMergePolicy.INSTANCE)
                        .setRAMBufferSizeMB(48)
                        .setUseCompoundFile(false)
                        .setCommitOnClose(false));
    }
}
