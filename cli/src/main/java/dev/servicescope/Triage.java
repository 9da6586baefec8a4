package dev.servicescope;

import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.triage.Tally;
import dev.servicescope.internal.report.json.Json;
import dev.servicescope.internal.report.json.TriageJson;
import java.io.Serializable;
import java.nio.file.Path;

/**
 * The findings of any number of captures, grouped by fingerprint. {@link #of} is pure, and {@link #merge} associative
 * and commutative, so they can be a cluster engine's map and reduce. The serialised form is for passing between workers
 * of one release, not for storing.
 */
public final class Triage implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Tally tally;

    private Triage(Tally tally) {
        this.tally = tally;
    }

    /** Analyses one capture on the calling thread. A bad file becomes a listed failure, not an exception. */
    public static Triage of(Path capture) {
        Input input = new Input.OnDisk(capture.toString(), capture);
        return new Triage(Tally.of(input, ReadOptions.defaults().withThreads(1), Diagnosis.Options.NONE));
    }

    /** Both together; neither is changed. */
    public Triage merge(Triage other) {
        Tally sum = new Tally();
        sum.add(tally);
        sum.add(other.tally);
        return new Triage(sum);
    }

    /** The document of {@code triage --json}. */
    public String toJson() {
        return Json.toText(tally, TriageJson::write);
    }
}
