package dev.servicescope.internal.replay;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.app.Build;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.OtherFailure;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.build.Replay;
import dev.servicescope.internal.replay.ranking.Ranking;
import java.util.List;

/** A capture with all that is derived from it. */
public record Analysis(
        Capture capture, History history, List<Finding> findings, List<OtherFailure> otherFailures, Ranking ranking)
        implements AutoCloseable {
    public static Analysis of(Capture capture) {
        return of(capture, Diagnosis.Options.NONE);
    }

    public static Analysis of(Capture capture, Diagnosis.Options options) {
        History history = Replay.run(capture);
        Build build = capture.build();
        Diagnosis diagnosis = Diagnosis.of(capture, history, options);
        List<Finding> findings = diagnosis.findings();
        return new Analysis(
                capture,
                history,
                findings,
                diagnosis.otherFailures(),
                Ranking.of(findings, options.packageName() == null ? build.packageName() : options.packageName()));
    }

    @Override
    public void close() {
        capture.close();
    }
}
