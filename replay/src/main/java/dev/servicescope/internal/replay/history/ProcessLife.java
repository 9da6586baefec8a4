package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One process. A pid that the kernel reuses has several.
 *
 * @param started null when it began before the capture
 * @param startedFor the component that it was launched for
 * @param endReason the kill's reason, where one was logged
 */
public record ProcessLife(
        int pid,
        @Nullable String name,
        @Nullable Moment started,
        @Nullable Moment attached,
        @Nullable Moment ended,
        @Nullable Component startedFor,
        @Nullable String endReason,
        List<Quote> evidence) {}
