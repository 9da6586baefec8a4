/**
 * ServiceScope as a library. This package is the whole public surface, and keeps working from release to release;
 * everything under {@code internal} may change.
 */
@NullMarked
package dev.servicescope;

import org.jspecify.annotations.NullMarked;
