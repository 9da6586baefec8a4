package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.io.ByteArrayInputStream;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The clock of a capture whose log, if it has one, runs from {@code start} to {@code end}. */
public record LogClock(@Nullable Moment start, @Nullable Moment end) implements Clock {
    public static final LogClock NO_LOG = new LogClock(null, null);

    static Moment moment(String local) {
        return Moment.of(LocalDateTime.parse(local), Moment.Kind.DATED);
    }

    static Trace load(byte[] trace) {
        return PerfettoReader.read("t.pftrace", new ByteArrayInputStream(trace), null, text -> {});
    }

    /** The trace as a capture of its own. */
    public static PlacedTrace alone(byte[] trace) {
        return load(trace).placeOn(NO_LOG, null, List.of());
    }

    static <T extends Evidence> List<T> all(Class<T> type, PlacedTrace trace) {
        return trace.evidence().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    @Override
    public Moment ofLocal(LocalDateTime local) {
        return Moment.of(local, Moment.Kind.DATED);
    }

    @Override
    public Moment at(long micros) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Moment ofEpochMicros(long epochMicros) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Moment parse(String text) {
        throw new UnsupportedOperationException();
    }
}
