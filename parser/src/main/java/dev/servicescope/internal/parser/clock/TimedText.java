package dev.servicescope.internal.parser.clock;

import java.util.List;

/** One source, as far as the clock is concerned. */
public record TimedText(String name, List<Span> spans, TimeHints hints) {}
