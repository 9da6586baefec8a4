/** Reports of many lines: ANR blocks and files, DropBox entries, crashes, and what people paste from crash reporters. */
@NullMarked
package dev.servicescope.internal.parser.anr;

import org.jspecify.annotations.NullMarked;
