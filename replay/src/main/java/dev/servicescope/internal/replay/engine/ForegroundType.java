package dev.servicescope.internal.replay.engine;

/** The foreground service types that have rules of their own; {@code OTHER} stands for the rest. */
public enum ForegroundType {
    NONE,
    SHORT_SERVICE,
    DATA_SYNC,
    MEDIA_PROCESSING,
    OTHER
}
