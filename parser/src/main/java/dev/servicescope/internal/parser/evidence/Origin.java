package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;

/**
 * When a piece of evidence was written, and its first line.
 *
 * @param writerPid the process that wrote the line, often system_server; -1 when unknown, and likewise the thread
 */
public record Origin(Moment time, Quote quote, int writerPid, int writerTid) {}
