package dev.servicescope.internal.replay;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.build.Replay;
import dev.servicescope.internal.replay.ranking.Ranking;
import java.util.List;

/** A capture with all that is derived from it. */
public record Analysis(Capture capture, History history, List<Finding> findings, Ranking ranking)
        implements AutoCloseable {
    public static Analysis of(Capture capture) {
        return of(capture, Diagnosis.Options.NONE);
    }

    public static Analysis of(Capture capture, Diagnosis.Options options) {
        History history = Replay.run(capture);
        List<Finding> findings = Diagnosis.of(capture, history, options);
        return new Analysis(capture, history, findings, Ranking.of(findings, options.packageName()));
    }

    @Override
    public void close() {
        capture.close();
    }
}
