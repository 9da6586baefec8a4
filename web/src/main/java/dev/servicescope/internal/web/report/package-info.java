/** Reports for people. One layout decides what is said and in which order; a page for each medium decides how. */
@NullMarked
package dev.servicescope.internal.web.report;

import org.jspecify.annotations.NullMarked;
