/** The order in which every report presents the findings. */
@NullMarked
package dev.servicescope.internal.replay.ranking;

import org.jspecify.annotations.NullMarked;
