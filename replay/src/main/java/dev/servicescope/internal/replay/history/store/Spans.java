package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.replay.history.ServiceState;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a tracked service's facts into the stretches that a timeline draws. */
final class Spans {
    private Spans() {}

    static List<ServiceLife.Span> of(TrackedService track) {
        List<ServiceLife.Span> spans = new ArrayList<>();
        add(spans, ServiceLife.SpanKind.RUNNING, track.pid, pid -> "pid " + pid);
        add(spans, ServiceLife.SpanKind.STARTED, track.started, yes -> yes ? "started" : null);
        add(spans, ServiceLife.SpanKind.FOREGROUND, track.foreground, yes -> yes ? "foreground" : null);
        for (TrackedConnection binding : track.bindings) {
            ServiceState.Connection connection = binding.known.latest();
            if (connection != null) {
                spans.add(new ServiceLife.Span(
                        ServiceLife.SpanKind.BINDING,
                        binding.from.time(),
                        binding.to == null ? null : binding.to.time(),
                        connection.boundAt() != null && binding.to != null ? Basis.OBSERVED : Basis.INFERRED,
                        Objects.requireNonNullElse(connection.client(), "an unknown client")));
            }
        }
        return List.copyOf(spans);
    }

    /** One span for each run of changes with the same label and basis; a null label draws nothing. */
    private static <T> void add(
            List<ServiceLife.Span> spans,
            ServiceLife.SpanKind kind,
            Series<T> series,
            Function<T, @Nullable String> labelOf) {
        Series.Change<T> opener = null;
        String open = null;
        for (Series.Change<T> change : series.changes()) {
            T value = change.value();
            String label = value == null ? null : labelOf.apply(value);
            if (!Objects.equals(label, open) || (opener != null && basisOf(opener) != basisOf(change))) {
                if (opener != null && open != null) {
                    spans.add(span(kind, opener, change.from().time(), open));
                }
                opener = change;
                open = label;
            }
        }
        if (opener != null && open != null) {
            spans.add(span(kind, opener, null, open));
        }
    }

    private static ServiceLife.Span span(
            ServiceLife.SpanKind kind, Series.Change<?> opener, @Nullable Moment to, String label) {
        return new ServiceLife.Span(kind, opener.from().time(), to, basisOf(opener), label);
    }

    /** A line that shows one moment does not show the stretch after it. */
    private static Basis basisOf(Series.Change<?> change) {
        return change.certainty() == Certainty.WATCHED ? Basis.OBSERVED : Basis.INFERRED;
    }
}
