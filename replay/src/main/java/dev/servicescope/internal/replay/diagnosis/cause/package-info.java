/** One small rule for each cause of a missed deadline. {@code Verdict} holds the list, most specific first. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.cause;

import org.jspecify.annotations.NullMarked;
