/** Every thread of every dump, for browsing: what each was doing, whom it waited for, and which were idle. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.threads;

import org.jspecify.annotations.NullMarked;
