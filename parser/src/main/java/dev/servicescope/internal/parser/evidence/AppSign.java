package dev.servicescope.internal.parser.evidence;

import org.jspecify.annotations.Nullable;

/**
 * A log line about an app's ordinary work. These are frequent and decide nothing, so they are read only on request.
 *
 * @param packageName null for a line that the app wrote itself
 * @param subject the activity's class, the broadcast's action, or the kind of collection
 * @param durationMs how long it had taken when the line was written
 */
public record AppSign(
        Origin origin,
        Kind kind,
        @Nullable String packageName,
        String subject,
        @Nullable Long durationMs) {
    public enum Kind {
        ACTIVITY_STARTED,
        ACTIVITY_CREATED,
        ACTIVITY_DISPLAYED,
        ACTIVITY_RESUMED,
        ACTIVITY_PAUSED,
        ACTIVITY_DESTROYED,
        BROADCAST_DISCARDED,
        BROADCAST_REFUSED,
        COLLECTION
    }
}
