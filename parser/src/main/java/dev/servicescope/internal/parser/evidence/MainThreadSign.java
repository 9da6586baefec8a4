package dev.servicescope.internal.parser.evidence;

/**
 * A line that shows how a process's main thread fared, written when the delay had ended.
 *
 * @param detail the lock's owner, the slow message's handler and so on
 */
public record MainThreadSign(Origin origin, int pid, Kind kind, long durationMs, String detail) implements Evidence {
    public enum Kind {
        SKIPPED_FRAMES,
        SLOW_MESSAGE,
        LOCK_CONTENTION,
        SLOW_BINDER_CALL,
        BLOCKING_GC
    }
}
