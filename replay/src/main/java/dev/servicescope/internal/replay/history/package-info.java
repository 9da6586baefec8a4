/** The rebuilt past, as intervals: written once by the replay, then queried at any moment in either direction. */
@NullMarked
package dev.servicescope.internal.replay.history;

import org.jspecify.annotations.NullMarked;
