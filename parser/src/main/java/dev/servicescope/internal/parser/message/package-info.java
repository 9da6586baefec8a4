/** One-line messages of the text log and the event log. Each is a {@code Shape}: a template beside an example. */
@NullMarked
package dev.servicescope.internal.parser.message;

import org.jspecify.annotations.NullMarked;
