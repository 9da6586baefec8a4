package dev.servicescope;

import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.report.json.AnalysisJson;
import dev.servicescope.internal.report.json.Json;
import org.jspecify.annotations.Nullable;

/** One finding. Names and values are those of {@code analyze --json}; null stands for what the capture does not show. */
public final class Incident {
    private final Finding finding;

    Incident(Finding finding) {
        this.finding = finding;
    }

    public String kind() {
        return finding.kind().id();
    }

    public String severity() {
        return Ids.of(finding.severity());
    }

    public @Nullable String time() {
        return finding.time().text();
    }

    public @Nullable String process() {
        return finding.process();
    }

    public @Nullable String component() {
        return finding.component() == null ? null : finding.component().toString();
    }

    public @Nullable String cause() {
        return finding.cause() == null ? null : finding.cause().id();
    }

    public String confidence() {
        return Ids.of(finding.confidence());
    }

    public @Nullable String blame() {
        return finding.blame();
    }

    public String summary() {
        return finding.summary();
    }

    public String fix() {
        return finding.fix();
    }

    public String fingerprint() {
        return finding.fingerprint();
    }

    /** The whole finding, evidence included, as {@code analyze --json} prints it. */
    public String toJson() {
        return Json.toText(finding, AnalysisJson::finding);
    }

    @Override
    public String toString() {
        return kind() + ": " + finding.title();
    }
}
