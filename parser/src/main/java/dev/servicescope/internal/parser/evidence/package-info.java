/** What a capture says happened, as plain data. A value that the capture does not show is null. */
@NullMarked
package dev.servicescope.internal.parser.evidence;

import org.jspecify.annotations.NullMarked;
