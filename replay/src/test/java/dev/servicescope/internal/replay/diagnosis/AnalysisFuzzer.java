package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.history.AppLane;
import dev.servicescope.internal.replay.history.History;

/** Whatever the parser accepts can be replayed and diagnosed, and every finding has evidence. */
public final class AnalysisFuzzer {
    private AnalysisFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Analysis analysis;
        try {
            analysis = Log.analyse(bytes, null, Diagnosis.Options.NONE);
        } catch (UnusableInputException refused) {
            return;
        }
        try (analysis) {
            History history = analysis.history();
            history.events().forEach(event -> history.stateAt(event.time()));
            history.dumped().moments().forEach(history::processesAt);
            AppLane.of(analysis.capture(), history, "com.shop");
            if (analysis.findings().stream()
                    .anyMatch(finding -> finding.evidence().isEmpty())) {
                throw new AssertionError("a finding has no evidence");
            }
        }
    }
}
