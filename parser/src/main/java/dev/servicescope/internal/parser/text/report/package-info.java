/** Reports of many lines: ANR blocks and files, DropBox entries, crashes, and what people paste from crash reporters. */
@NullMarked
package dev.servicescope.internal.parser.text.report;

import org.jspecify.annotations.NullMarked;
