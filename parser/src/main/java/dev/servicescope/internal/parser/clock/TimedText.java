package dev.servicescope.internal.parser.clock;

import java.util.List;

/** The stamps and date hints of one source. */
public record TimedText(String name, List<Span> spans, TimeHints hints) {}
