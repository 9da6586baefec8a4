package dev.servicescope.internal.replay;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.app.Build;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.OtherFailure;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.ranking.Ranking;
import java.util.List;

/** A capture with all that is derived from it. */
public record Analysis(
        Capture capture,
        CaptureHistory replayed,
        List<Finding> findings,
        List<OtherFailure> otherFailures,
        Ranking ranking)
        implements AutoCloseable {
    public Analysis(
            Capture capture, History whole, List<Finding> findings, List<OtherFailure> otherFailures, Ranking ranking) {
        this(capture, CaptureHistory.of(whole), findings, otherFailures, ranking);
    }

    public static Analysis of(Capture capture) {
        return of(capture, Diagnosis.Options.NONE);
    }

    public static Analysis of(Capture capture, Diagnosis.Options options) {
        CaptureHistory replayed = CaptureHistory.of(capture);
        Build build = capture.build();
        Diagnosis diagnosis = Diagnosis.of(capture, replayed.forFindings(), options);
        List<Finding> findings = diagnosis.findings();
        return new Analysis(
                capture,
                replayed,
                findings,
                diagnosis.otherFailures(),
                Ranking.of(
                        findings,
                        options.packageName() == null ? build.packageName() : options.packageName(),
                        capture.clock(),
                        replayed.forFindings()));
    }

    /** Of every app. In a long log, the first call does the rest of the replay. */
    public History history() {
        return replayed.whole();
    }

    @Override
    public void close() {
        capture.close();
    }
}
