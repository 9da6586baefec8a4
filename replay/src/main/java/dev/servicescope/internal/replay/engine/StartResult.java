package dev.servicescope.internal.replay.engine;

/** What onStartCommand returns. */
public enum StartResult {
    STICKY_COMPAT,
    STICKY,
    NOT_STICKY,
    REDELIVER
}
