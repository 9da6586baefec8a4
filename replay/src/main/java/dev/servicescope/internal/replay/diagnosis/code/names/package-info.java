/** Puts places and conditions of an app's code into the names that its source has. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.code.names;

import org.jspecify.annotations.NullMarked;
