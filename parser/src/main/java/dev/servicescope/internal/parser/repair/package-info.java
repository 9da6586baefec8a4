/**
 * Undoes what tools do to a log or a stack as a whole: prefixes, wrapping, lost line breaks, a reversed order, and
 * exports as CSV or JSON. Text is held as ISO 8859-1, one character for each byte, and is decoded later like any file.
 */
@NullMarked
package dev.servicescope.internal.parser.repair;

import org.jspecify.annotations.NullMarked;
