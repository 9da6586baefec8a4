package dev.servicescope.internal.web.library;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.perfetto.processor.CompiledProcessor;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the captures of one server. The few used last stay open. Safe to use from any thread. */
public final class Catalog implements AutoCloseable {
    private static final int KEPT_OPEN = 4;
    private static final int RUNS_KEPT = 16;

    private final Library library;
    private final ReadOptions options;
    private final Diagnosis.Options diagnosis;
    private final Indexer indexer;
    private final Summaries summaries;
    private final Map<String, OpenCapture> open = new LinkedHashMap<>(16, 0.75f, true);
    // Reading takes every core and much memory, so one capture is read at a time.
    private final Object reading = new Object();
    private volatile @Nullable CaptureInfo shown;

    public Catalog(Library library, ReadOptions options, Diagnosis.Options diagnosis) {
        this.library = library;
        this.options = options.withEveryText();
        this.diagnosis = diagnosis;
        this.indexer = new Indexer(library, options);
        this.summaries = new Summaries(Summaries.stamp(options, diagnosis));
    }

    /** Makes a capture the one that the page opens with. Files outside the library are read where they are. */
    public void show(CaptureInfo files) {
        shown = files;
    }

    /** Spares the first trace the wait for the trace processor. Indexing comes first, since both take every core. */
    public void prepareForTraces() {
        if (options.traceProcessor() == null) {
            indexer.afterwards(CompiledProcessor::startUnlessCached);
        }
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
        return openNew(library.store(upload, limit));
    }

    /** As {@link #add}, except that apps and mapping files which come alone are joined to a capture. */
    public OpenCapture addOnto(String id, Upload upload, long limit) throws IOException {
        CaptureInfo capture = find(id);
        Library.Stored stored = library.store(upload, limit);
        CaptureInfo added = find(stored.id());
        if (!Attachment.isOnlyBuildFiles(added)) {
            return openNew(stored);
        }
        try {
            Upload joined = Attachment.joining(capture, added);
            try (InputStream body = joined.body()) {
                return add(new Upload(joined.parts(), body), limit);
            }
        } finally {
            library.delete(stored.id());
        }
    }

    private OpenCapture openNew(Library.Stored stored) throws IOException {
        try {
            return open(stored.id());
        } catch (UnusableInputException unusable) {
            if (stored.isNew()) {
                library.delete(stored.id());
            }
            throw unusable;
        }
    }

    /**
     * Holds a simulation's run in memory, and returns its id.
     *
     * @param key the same for the same run
     */
    public String addRun(String key, Analysis analysis) {
        MessageDigest digest = CaptureIds.digest();
        CaptureIds.add(digest, key);
        CaptureInfo info = new CaptureInfo(CaptureIds.of(digest), Instant.now(), false, List.of());
        synchronized (open) {
            open.computeIfAbsent(info.id(), id -> new OpenCapture(info, analysis, diagnosis));
            keepAtMost(RUNS_KEPT, each -> each.files().isEmpty());
        }
        return info.id();
    }

    /** The device and the findings in brief, as JSON. A capture that is read for this alone is not indexed. */
    public String summary(String id) {
        CaptureInfo info = find(id);
        return summaries.find(info).orElseGet(() -> {
            String summary = summarise(info);
            if (info.stored()) {
                summaries.keep(info, summary, library);
            }
            return summary;
        });
    }

    private String summarise(CaptureInfo info) {
        try (OpenCapture known = retained(info.id())) {
            if (known != null) {
                return Summaries.of(known.analysis());
            }
        }
        synchronized (reading) {
            try (Analysis analysis = analyse(info)) {
                return Summaries.of(analysis);
            }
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
            if (capture != null && capture.info().stored() && !library.holds(id)) {
                // Another server has deleted it.
                open.remove(id);
                capture.retire();
            }
            return capture != null && capture.retain() ? capture : null;
        }
    }

    private Analysis analyse(CaptureInfo info) {
        Capture capture = CaptureReader.read(info.inputs(), options);
        try {
            return Analysis.of(capture, diagnosis);
        } catch (RuntimeException | OutOfMemoryError failure) {
            capture.close();
            throw failure;
        } finally {
            options.progress().accept("");
        }
    }

    private OpenCapture read(CaptureInfo info) {
        Analysis analysis = analyse(info);
        OpenCapture opened;
        try {
            opened = new OpenCapture(info, analysis, diagnosis);
        } catch (RuntimeException | OutOfMemoryError failure) {
            analysis.close();
            throw failure;
        }
        opened.retain();
        synchronized (open) {
            open.put(info.id(), opened);
            // Files read in place stay open: a pipe cannot be read twice, and a file may have changed.
            keepAtMost(KEPT_OPEN, CaptureInfo::stored);
        }
        indexer.submit(opened);
        return opened;
    }

    /** Closes the one of a kind that was used longest ago, if there are too many. */
    private void keepAtMost(int most, Predicate<CaptureInfo> kind) {
        List<OpenCapture> all =
                open.values().stream().filter(each -> kind.test(each.info())).toList();
        if (all.size() > most) {
            open.remove(all.get(0).info().id());
            all.get(0).retire();
        }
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
