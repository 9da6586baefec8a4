/** The seam between finding lines and understanding them: which lines the readers want, and what they make of them. */
@NullMarked
package dev.servicescope.internal.parser.text;

import org.jspecify.annotations.NullMarked;
