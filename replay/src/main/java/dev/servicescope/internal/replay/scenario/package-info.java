/**
 * Scenarios: a text of declarations and timed calls, and a model of apps and their main threads that plays it against
 * the engine. The format is in docs/scenarios.md.
 */
@NullMarked
package dev.servicescope.internal.replay.scenario;

import org.jspecify.annotations.NullMarked;
