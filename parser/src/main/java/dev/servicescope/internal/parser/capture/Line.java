package dev.servicescope.internal.parser.capture;

import org.jspecify.annotations.Nullable;

/**
 * One decoded line.
 *
 * @param time its own time; a line without one has that of the log line before it, or an untimed moment
 * @param header null for text that is no part of a log
 * @param continuation the line has no prefix of its own and takes the header of the entry above
 * @param message the text after the prefix with its indentation, free of colour codes, quote marks and Markdown links
 * @param section the bugreport section, such as {@code SYSTEM LOG} or {@code DUMP OF SERVICE activity}
 */
public record Line(
        Quote quote,
        Moment time,
        @Nullable LogHeader header,
        boolean continuation,
        String message,
        @Nullable String section) {}
