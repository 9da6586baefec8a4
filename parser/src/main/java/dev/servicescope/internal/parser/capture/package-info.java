/** The vocabulary of a capture: its sources, lines, clock and device. Nothing here parses a format. */
@NullMarked
package dev.servicescope.internal.parser.capture;

import org.jspecify.annotations.NullMarked;
