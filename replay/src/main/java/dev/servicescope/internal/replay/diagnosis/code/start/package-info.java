/** Finds where an app starts and stops its services, and with which intents. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.code.start;

import org.jspecify.annotations.NullMarked;
