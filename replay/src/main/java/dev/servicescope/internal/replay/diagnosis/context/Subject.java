package dev.servicescope.internal.replay.diagnosis.context;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import org.jspecify.annotations.Nullable;

/** Whom a finding is about, as far as the capture names them. */
public record Subject(
        @Nullable String process,
        @Nullable Integer pid,
        @Nullable Component component) {
    /** The app that the process belongs to. A process can be named after no package, so the component goes first. */
    public @Nullable String packageName() {
        return component != null
                        && (process == null || !process.contains(".") || process.startsWith(component.packageName()))
                ? component.packageName()
                : ShortNames.packageOf(process);
    }

    /** {@code SyncService}, or the stand-in where no component is named. */
    public String nameOr(String standIn) {
        return component == null ? standIn : component.simpleName();
    }
}
