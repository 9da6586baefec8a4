package dev.servicescope.spark;

import dev.servicescope.internal.replay.triage.Tally;
import dev.servicescope.internal.report.redaction.Redactor;
import java.io.Serializable;
import java.util.List;

/** What one capture came to. */
record CaptureResult(Tally tally, List<FindingRow> findings) implements Serializable {
    static CaptureResult failed(String file, String reason, boolean redact) {
        Tally tally = Tally.failed(file, reason);
        return new CaptureResult(redact ? tally.masked(new Redactor()) : tally, List.of());
    }
}
