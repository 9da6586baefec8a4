package dev.servicescope.internal.replay;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.build.Replay;
import java.util.List;

/** A capture with all that is derived from it. */
public record Analysis(Capture capture, History history, List<Finding> findings) implements AutoCloseable {
    public static Analysis of(Capture capture) {
        return of(capture, Diagnosis.Options.NONE);
    }

    public static Analysis of(Capture capture, Diagnosis.Options options) {
        History history = Replay.run(capture);
        return new Analysis(capture, history, Diagnosis.of(capture, history, options));
    }

    @Override
    public void close() {
        capture.close();
    }
}
