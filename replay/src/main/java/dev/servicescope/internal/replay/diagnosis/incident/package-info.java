/** Joins the lines, buffers and files that report one incident, and tells what kind of incident it is. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.incident;

import org.jspecify.annotations.NullMarked;
