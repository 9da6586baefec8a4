package dev.servicescope.internal.replay.ranking;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The findings of one fingerprint.
 *
 * @param repeats in time order
 * @param example the repeat to show in full: the gravest and best evidenced, and among equals the first
 */
public record FindingGroup(List<Finding> repeats, Finding example) {
    /** The package of the component, else of the process; null where the capture names neither. */
    public @Nullable String app() {
        Component component = example.component();
        return component != null ? component.packageName() : ShortNames.packageOf(example.process());
    }

    /** One app's process may fail in a call to another's service. */
    boolean concerns(@Nullable String app) {
        return app != null && (app.equals(app()) || app.equals(ShortNames.packageOf(example.process())));
    }

    /** A note of a kind that devices log all day, or about no app that the capture names. */
    boolean isRoutine() {
        return isNote()
                && (app() == null || example.kind() == Kind.SERVICE_NOT_FOUND || example.kind() == Kind.SERVICE_KILLED);
    }

    public boolean isNote() {
        return example.severity() == Finding.Severity.INFO;
    }
}
