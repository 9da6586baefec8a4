/** Undoes R8's and ProGuard's renaming and inlining in stack frames. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.mapping;

import org.jspecify.annotations.NullMarked;
