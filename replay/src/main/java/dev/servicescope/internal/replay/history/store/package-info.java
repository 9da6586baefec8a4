/** The facts as the replay writes them, each a series of changes, and the finished history that reads them. */
@NullMarked
package dev.servicescope.internal.replay.history.store;

import org.jspecify.annotations.NullMarked;
