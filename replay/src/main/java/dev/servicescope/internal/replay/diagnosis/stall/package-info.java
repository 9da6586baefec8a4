/** Gathers the facts around one missed deadline: its timer, the stuck thread, the log's signs and the device's load. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.stall;

import org.jspecify.annotations.NullMarked;
