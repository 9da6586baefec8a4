/** Turns files into a {@link dev.servicescope.internal.parser.Capture}. Each format has a package below this one. */
@NullMarked
package dev.servicescope.internal.parser;

import org.jspecify.annotations.NullMarked;
