/** What else in a capture is worth following when the main thread's stack does not tell the whole story. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.lead;

import org.jspecify.annotations.NullMarked;
