/** What was alive, started, bound or due, and how it ended: the queries that every answer rests on. */
@NullMarked
package dev.servicescope.internal.replay.history;

import org.jspecify.annotations.NullMarked;
