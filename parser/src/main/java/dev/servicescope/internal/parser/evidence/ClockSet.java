package dev.servicescope.internal.parser.evidence;

/**
 * The battery history shows that the clock was set.
 *
 * @param aheadMs how much later the clock, as it was last set, dates what happened just before
 * @param errorMs how much less that can be
 */
public record ClockSet(Origin origin, long aheadMs, long errorMs) implements DumpEvidence {}
