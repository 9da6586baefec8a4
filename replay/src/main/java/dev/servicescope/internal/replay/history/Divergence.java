package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import org.jspecify.annotations.Nullable;

/** A place where the evidence contradicted the engine, and won. */
public record Divergence(Moment time, @Nullable Integer serviceId, String expected, String observed, Quote quote) {}
