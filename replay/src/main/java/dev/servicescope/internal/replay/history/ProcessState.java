package dev.servicescope.internal.replay.history;

/**
 * A process that is alive at one moment.
 *
 * @param basis observed where lines show it alive both up to that moment and from it on
 */
public record ProcessState(ProcessLife life, Basis basis) {}
