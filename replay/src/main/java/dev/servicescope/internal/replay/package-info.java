/** From a capture to its history and findings. */
@NullMarked
package dev.servicescope.internal.replay;

import org.jspecify.annotations.NullMarked;
