package dev.servicescope.internal.web.library;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the captures of one server. The few used last stay open. Safe to use from any thread. */
public final class Catalog implements AutoCloseable {
    private static final int KEPT_OPEN = 4;

    private final Library library;
    private final ReadOptions options;
    private final Diagnosis.Options diagnosis;
    private final Indexer indexer;
    private final Map<String, OpenCapture> open = new LinkedHashMap<>(16, 0.75f, true);
    // Reading takes every core and much memory, so one capture is read at a time.
    private final Object reading = new Object();
    private volatile @Nullable CaptureInfo shown;

    public Catalog(Library library, ReadOptions options, Diagnosis.Options diagnosis) {
        this.library = library;
        this.options = options.withEveryText();
        this.diagnosis = diagnosis;
        this.indexer = new Indexer(library, options);
    }

    /** Makes a capture the one that the page opens with. Files outside the library are read where they are. */
    public void show(CaptureInfo files) {
        shown = files;
    }

    public Optional<CaptureInfo> shown() {
        return Optional.ofNullable(shown);
    }

    private Optional<CaptureInfo> inPlace() {
        return shown().filter(info -> !info.stored());
    }

    public List<CaptureInfo> list() throws IOException {
        return Stream.concat(inPlace().stream(), library.list().stream()).toList();
    }

    /** Stores an upload and opens it. What cannot be analysed is not kept. */
    public OpenCapture add(Upload upload, long limit) throws IOException {
        Library.Stored stored = library.store(upload, limit);
        try {
            return open(stored.id());
        } catch (UnusableInputException unusable) {
            if (stored.isNew()) {
                library.delete(stored.id());
            }
            throw unusable;
        }
    }

    /** The caller closes the result. */
    public OpenCapture open(String id) {
        OpenCapture known = retained(id);
        if (known != null) {
            return known;
        }
        synchronized (reading) {
            OpenCapture readMeanwhile = retained(id);
            return readMeanwhile != null ? readMeanwhile : read(find(id));
        }
    }

    public void delete(String id) throws IOException {
        synchronized (reading) {
            if (!find(id).stored()) {
                throw new LibraryException(
                        LibraryException.Reason.REFUSED,
                        "these files are read in place; the library holds no copy to delete");
            }
            synchronized (open) {
                OpenCapture removed = open.remove(id);
                if (removed != null) {
                    removed.retire();
                }
            }
            library.delete(id);
        }
    }

    private CaptureInfo find(String id) {
        return inPlace()
                .filter(info -> info.id().equals(id))
                .or(() -> library.find(id))
                .orElseThrow(LibraryException::notFound);
    }

    private @Nullable OpenCapture retained(String id) {
        synchronized (open) {
            OpenCapture capture = open.get(id);
            return capture != null && capture.retain() ? capture : null;
        }
    }

    private OpenCapture read(CaptureInfo info) {
        Capture capture = CaptureReader.read(info.inputs(), options);
        OpenCapture opened;
        try {
            opened = new OpenCapture(info, Analysis.of(capture, diagnosis));
        } catch (RuntimeException | OutOfMemoryError failure) {
            capture.close();
            throw failure;
        } finally {
            options.progress().accept("");
        }
        opened.retain();
        synchronized (open) {
            open.put(info.id(), opened);
            // Files read in place stay open: a pipe cannot be read twice, and a file may have changed.
            List<OpenCapture> stored =
                    open.values().stream().filter(each -> each.info().stored()).toList();
            if (stored.size() > KEPT_OPEN) {
                open.remove(stored.get(0).info().id());
                stored.get(0).retire();
            }
        }
        indexer.submit(opened);
        return opened;
    }

    @Override
    public void close() {
        synchronized (open) {
            open.values().forEach(OpenCapture::retire);
            open.clear();
        }
        indexer.close();
    }
}
