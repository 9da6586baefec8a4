/** Masks private values in any output. */
@NullMarked
package dev.servicescope.internal.report.redaction;

import org.jspecify.annotations.NullMarked;
