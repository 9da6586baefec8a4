package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One ServiceRecord, from its first sign to its end.
 *
 * @param component null where no line names it in full; {@code classTail} may then hold a part
 * @param from its first event
 * @param to null while it lives on at the end of the capture
 * @param spans the stretches to draw: in a process, started, in the foreground, and each binding
 */
public record ServiceLife(
        int id,
        @Nullable Component component,
        @Nullable String classTail,
        @Nullable String record,
        @Nullable Integer user,
        @Nullable String process,
        Moment from,
        @Nullable Moment to,
        List<ServiceEvent> events,
        List<Span> spans) {
    /** @param to null while it goes on at the end of the capture */
    public record Span(SpanKind kind, Moment from, @Nullable Moment to, Basis basis, String label) {}

    public enum SpanKind {
        RUNNING,
        STARTED,
        FOREGROUND,
        BINDING
    }

    public ServiceLife withoutRecord() {
        return new ServiceLife(id, component, classTail, null, user, process, from, to, events, spans);
    }

    /** The best name there is, for display. */
    public String displayName() {
        if (component != null) {
            return component.shortName();
        }
        return classTail != null ? classTail : "(unnamed service)";
    }
}
