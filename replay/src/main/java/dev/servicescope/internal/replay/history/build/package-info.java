/** Runs the evidence through the engine, with one handler for each kind of evidence. */
@NullMarked
package dev.servicescope.internal.replay.history.build;

import org.jspecify.annotations.NullMarked;
