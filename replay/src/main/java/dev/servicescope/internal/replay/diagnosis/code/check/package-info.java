/** Finds the service failures that an app is bound to have, with no log. An error is only what is certain. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.code.check;

import org.jspecify.annotations.NullMarked;
