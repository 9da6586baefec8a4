package dev.servicescope.internal.replay.engine;

import org.jspecify.annotations.Nullable;

/** A one-way call from the system to an app's process. */
public sealed interface Command {
    ProcessRecord process();

    ServiceRecord service();

    record Create(ProcessRecord process, ServiceRecord service) implements Command {}

    /** onStartCommand, or onTaskRemoved. The intent is null when a sticky service returns. */
    record Start(
            ProcessRecord process,
            ServiceRecord service,
            int startId,
            @Nullable Intent intent,
            boolean retry,
            boolean redelivery,
            boolean taskRemoved)
            implements Command {}

    record Bind(ProcessRecord process, ServiceRecord service, Intent intent, boolean rebind) implements Command {}

    record Unbind(ProcessRecord process, ServiceRecord service, Intent intent) implements Command {}

    record Destroy(ProcessRecord process, ServiceRecord service) implements Command {}

    /** onTimeout. This and the commands below need no answer. */
    record Timeout(ProcessRecord process, ServiceRecord service, int startId) implements Command {}

    /** @param deadline the one that the service missed */
    record Crash(ProcessRecord process, ServiceRecord service, Event.Deadline deadline) implements Command {}

    /**
     * Goes to the client.
     *
     * @param binder null when onBind returned null, or the record is gone
     * @param dead the record is gone, and the connection will never work again
     */
    record Connected(
            ProcessRecord process,
            ServiceRecord service,
            ConnectionRecord connection,
            @Nullable Binder binder,
            boolean dead)
            implements Command {}

    /** What onBind returned. It dies with its process. */
    record Binder(ProcessRecord host, long id) {}

    /** What a service's callbacks return. An answer uses the part that fits its command. */
    record Reply(StartResult startResult, boolean binder, boolean rebind) {
        public static final Reply USUAL = new Reply(StartResult.STICKY, true, false);
    }
}
