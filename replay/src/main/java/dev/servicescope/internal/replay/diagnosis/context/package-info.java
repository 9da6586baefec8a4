/** What every part of the diagnosis shares: the capture indexed for questions, and the draft of a finding. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.context;

import org.jspecify.annotations.NullMarked;
