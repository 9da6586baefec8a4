/** Records a simulation as a capture with a history, so that the timeline and the debugger can show it. */
@NullMarked
package dev.servicescope.internal.replay.scenario.recording;

import org.jspecify.annotations.NullMarked;
