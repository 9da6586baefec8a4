package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One happening, however many lines report it.
 *
 * @param step its index in {@link History#events()}
 * @param serviceId its service's index in {@link History#services()}
 * @param why what happened and how that is known, in a sentence
 */
public record ServiceEvent(
        int step,
        int serviceId,
        EventType type,
        Moment time,
        @Nullable Long durationMicros,
        Basis basis,
        String why,
        List<Quote> evidence) {}
