/** Scans text as bytes into a table of rows, and decodes a row into a line only when it is asked for. */
@NullMarked
package dev.servicescope.internal.parser.rows;

import org.jspecify.annotations.NullMarked;
