package dev.servicescope.internal.web.library;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.threads.ThreadDumps;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.report.redaction.Redactor;
import dev.servicescope.internal.web.search.Searcher;
import dev.servicescope.internal.web.search.TimeOrder;
import dev.servicescope.internal.web.search.corpus.Attribution;
import dev.servicescope.internal.web.search.corpus.EventCorpus;
import dev.servicescope.internal.web.search.corpus.LineCorpus;
import dev.servicescope.internal.web.search.index.WordIndex;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** An analysed capture. Each user closes it once, and the last one releases its files. */
public final class OpenCapture implements AutoCloseable {
    private final CaptureInfo info;
    private final Analysis analysis;
    private final Diagnosis.Options options;
    private final Object searchLock = new Object();
    private final Object orderLock = new Object();
    private final Object redactorLock = new Object();
    private volatile IndexStatus indexStatus = new IndexStatus(IndexStatus.State.WAITING, 0, null);
    private volatile @Nullable WordIndex index;
    private volatile boolean retired;
    private @Nullable Searches searches;
    private @Nullable TimeOrder order;
    private @Nullable ThreadDumps threadDumps;
    private @Nullable Redactor redactor;
    private @Nullable Mapping mapping;
    private int users = 1;

    private record Searches(LineCorpus lines, Searcher ofLines, Searcher ofEvents) {}

    OpenCapture(CaptureInfo info, Analysis analysis, Diagnosis.Options options) {
        this.info = info;
        this.analysis = analysis;
        this.options = options;
    }

    /** Made on first use, since they need the history of every app and the findings do not. */
    private Searches searches() {
        synchronized (searchLock) {
            if (searches == null) {
                Capture capture = analysis.capture();
                LineCorpus lines = new LineCorpus(capture.sources(), Attribution.of(capture, analysis.history()));
                searches = new Searches(
                        lines,
                        new Searcher(lines, capture.clock()),
                        new Searcher(new EventCorpus(analysis.history()), capture.clock()));
            }
            return searches;
        }
    }

    public CaptureInfo info() {
        return info;
    }

    public Analysis analysis() {
        return analysis;
    }

    public LineCorpus lines() {
        return searches().lines();
    }

    public Searcher lineSearch() {
        return searches().ofLines();
    }

    public Searcher eventSearch() {
        return searches().ofEvents();
    }

    public IndexStatus indexStatus() {
        return indexStatus;
    }

    /** Worked out on first use, so that findings need not wait for it. */
    public TimeOrder timeOrder() {
        synchronized (orderLock) {
            if (order == null) {
                LineCorpus lines = lines();
                WordIndex ready = index;
                order = TimeOrder.of(
                        lines.size(), ready == null ? line -> lines.entry(line).micros() : ready.columns()::micros);
            }
            return order;
        }
    }

    public synchronized ThreadDumps threadDumps() {
        if (threadDumps == null) {
            threadDumps = new ThreadDumps(analysis.capture().evidence());
        }
        return threadDumps;
    }

    /** Made on first use, and kept so that every answer has the same placeholders. */
    public Redactor redactor() {
        synchronized (redactorLock) {
            if (redactor == null) {
                redactor = Redactor.knowing(analysis.capture());
            }
            return redactor;
        }
    }

    /** As {@link Catalog#summary}, with private values masked. */
    public String redactedSummary() {
        return Json.toText(analysis, (json, value) -> Summaries.write(Json.masking(json, redactor()), value));
    }

    /** Parsed on first use, since only the thread browser needs it. */
    public synchronized Mapping mapping() {
        if (mapping == null) {
            mapping = options.mappingFor(analysis.capture());
        }
        return mapping;
    }

    void setIndexStatus(IndexStatus status) {
        indexStatus = status;
    }

    void use(WordIndex ready, IndexStatus.State state) {
        index = ready;
        lineSearch().use(ready);
        indexStatus = new IndexStatus(state, lines().size(), null);
    }

    /** Adds a user, unless it is too late. */
    synchronized boolean retain() {
        if (!retired) {
            users++;
        }
        return !retired;
    }

    /** Takes no more users, and gives up the opener's own share. */
    synchronized void retire() {
        if (!retired) {
            retired = true;
            close();
        }
    }

    boolean isRetired() {
        return retired;
    }

    @Override
    public synchronized void close() {
        if (--users == 0) {
            IOUtils.closeWhileHandlingException(index);
            analysis.close();
        }
    }
}
