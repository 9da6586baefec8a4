/** Reads stacks: whose code each frame is, what a thread was doing, and whom it waited for. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.stack;

import org.jspecify.annotations.NullMarked;
