package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.container.CaptureFolder;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.triage.Tally;
import dev.servicescope.internal.report.redaction.Redactor;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** Analyses captures on all cores. Each thread holds one capture at a time, which bounds the memory. */
record TriageRun(ReadOptions options, Diagnosis.Options narrowing, boolean redact) {
    Tally over(CaptureFolder folder) throws InterruptedException {
        List<Path> captures = folder.captures();
        ReadOptions perCapture = new ReadOptions(
                options.apiLevel(), options.year(), options.zone(), false, options.traceProcessor(), 1, text -> {});
        AtomicInteger next = new AtomicInteger();
        AtomicInteger done = new AtomicInteger();
        Callable<Tally> worker = () -> {
            Tally tally = new Tally();
            for (int i = next.getAndIncrement(); i < captures.size(); i = next.getAndIncrement()) {
                Path capture = captures.get(i);
                tally.add(analyse(new Input.OnDisk(capture.toString(), capture), perCapture));
                options.progress().accept("analysed " + done.incrementAndGet() + " of " + captures.size());
            }
            return tally;
        };
        // An external trace processor holds one trace at a time.
        int threads = options.traceProcessor() == null ? options.threads() : 1;
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            Tally total = new Tally();
            folder.unreadable().forEach((file, reason) -> total.add(failed(file, reason)));
            for (Future<Tally> part : pool.invokeAll(Collections.nCopies(threads, worker))) {
                total.add(part.get());
            }
            return total;
        } catch (ExecutionException e) {
            throw new IllegalStateException(e.getCause());
        } finally {
            pool.shutdownNow();
            options.progress().accept("");
        }
    }

    /** Each capture is masked by what it declares, so the result depends on no other and on no order. */
    private Tally analyse(Input input, ReadOptions perCapture) {
        if (!redact) {
            return Tally.of(input, perCapture, narrowing);
        }
        Redactor redactor = new Redactor();
        return Tally.of(input, perCapture, narrowing, redactor::learnIfQuoted).masked(redactor);
    }

    private Tally failed(String file, String reason) {
        Tally tally = Tally.failed(file, reason);
        return redact ? tally.masked(new Redactor()) : tally;
    }
}
