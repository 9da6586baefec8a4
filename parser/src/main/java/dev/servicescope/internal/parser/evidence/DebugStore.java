package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A process's own record of its latest callbacks, which its thread dump prints from Android 16. Times are uptime in
 * milliseconds.
 *
 * @param nowMs when the dump was taken
 * @param calls in the order of their first known times
 */
public record DebugStore(long nowMs, List<Call> calls) {
    public enum Type {
        CREATE_SERVICE,
        START_SERVICE,
        BIND_SERVICE,
        REBIND_SERVICE,
        START_JOB,
        STOP_JOB,
        BIND_APPLICATION,
        RECEIVE,
        /** Any message that kept the main thread long. */
        SLOW_MESSAGE,
        /** Its beginning is older than the store's oldest entry, or its name is new to us. */
        OTHER
    }

    /**
     * @param component null where the entry that names it has been pushed out
     * @param beganMs null while it is queued, and where only its end is left
     * @param endedMs null while it is queued or running
     * @param awaitsFinish a receiver that called goAsync and has not called finish
     * @param quote its entry, a part of the store's line
     */
    public record Call(
            Type type,
            @Nullable Component component,
            @Nullable Long queuedMs,
            @Nullable Long beganMs,
            @Nullable Long endedMs,
            boolean onMainThread,
            boolean awaitsFinish,
            Quote quote) {

        public boolean queued() {
            return beganMs == null && endedMs == null;
        }

        public boolean running() {
            return beganMs != null && endedMs == null;
        }

        /** The Service method that it stands for. */
        public @Nullable String serviceCallback() {
            return switch (type) {
                case CREATE_SERVICE -> "onCreate";
                case START_SERVICE -> "onStartCommand";
                case BIND_SERVICE -> "onBind";
                case REBIND_SERVICE -> "onRebind";
                case START_JOB, STOP_JOB, BIND_APPLICATION, RECEIVE, SLOW_MESSAGE, OTHER -> null;
            };
        }
    }
}
