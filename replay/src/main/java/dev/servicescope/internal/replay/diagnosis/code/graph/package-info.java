/** What an app's code says without following values: subtypes, callers, control flow and definitions. */
@NullMarked
package dev.servicescope.internal.replay.diagnosis.code.graph;

import org.jspecify.annotations.NullMarked;
