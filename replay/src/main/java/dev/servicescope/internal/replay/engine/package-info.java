/**
 * A model of how Android manages services, for API 21 to 37. {@link Engine} is the system's side; the apps' side is
 * whatever drives it. It runs on a virtual clock and knows nothing of logs.
 */
@NullMarked
package dev.servicescope.internal.replay.engine;

import org.jspecify.annotations.NullMarked;
