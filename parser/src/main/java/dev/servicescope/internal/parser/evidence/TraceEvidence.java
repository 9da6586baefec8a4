package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What only a Perfetto trace shows. */
public sealed interface TraceEvidence extends Evidence {
    /**
     * A service callback on an app's main thread.
     *
     * @param callback {@code onCreate}, {@code onStartCommand}, {@code onBind}, {@code onUnbind}, {@code onDestroy} or
     *     {@code onTimeout}
     * @param component null where no join names the service
     * @param durationMicros null when the trace ends first
     * @param queuedMicros how long it waited for the main thread
     */
    record Callback(
            Origin origin,
            int pid,
            @Nullable String process,
            String callback,
            @Nullable Component component,
            @Nullable Integer startId,
            @Nullable Long durationMicros,
            @Nullable Long queuedMicros)
            implements TraceEvidence {}

    /** {@code bindApplication}: providers and Application.onCreate. */
    record AppStart(
            Origin origin,
            int pid,
            @Nullable String process,
            @Nullable Long durationMicros) implements TraceEvidence {}

    /** A call that system_server handled. {@code client} is the caller's process, else its package. */
    record Call(
            Origin origin,
            Api api,
            @Nullable Component component,
            @Nullable String client,
            @Nullable Integer clientPid) implements TraceEvidence {}

    enum Api {
        START_SERVICE,
        START_FOREGROUND_SERVICE,
        STOP_SERVICE,
        BIND_SERVICE,
        UNBIND_SERVICE,
        START_FOREGROUND,
        STOP_FOREGROUND,
        EXECUTION_TIMEOUT,
        FOREGROUND_TIMEOUT
    }

    /** What the main thread of a process with a service or an ANR did, as spans in order that do not overlap. */
    record MainThread(Origin origin, int pid, @Nullable String process, List<Span> spans) implements TraceEvidence {}

    /**
     * @param peer who held the lock or served the call: a thread or a process
     * @param peerCode the method in which the lock's holder took it
     * @param code the blocked method of a lock wait, else the innermost slice's name
     */
    record Span(
            Moment start,
            long durationMicros,
            Activity activity,
            @Nullable String peer,
            @Nullable String peerCode,
            @Nullable String code,
            Quote quote) {}

    enum Activity {
        /** Asleep outside any slice. */
        IDLE,
        RUNNING,
        RUNNABLE,
        BLOCKED_ON_IO,
        BINDER_CALL,
        LOCK_WAIT,
        /** Asleep inside a slice, for another reason. */
        SLEEPING,
        /** Inside a slice, in a trace with no scheduling data. */
        UNKNOWN
    }
}
