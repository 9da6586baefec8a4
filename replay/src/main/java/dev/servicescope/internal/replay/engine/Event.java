package dev.servicescope.internal.replay.engine;

import org.jspecify.annotations.Nullable;

/** Something that the engine did, at its clock's present time. A listener may read records but not call the engine. */
public sealed interface Event {
    record Changed(ServiceRecord service, Change change) implements Event {}

    record ProcessChanged(ProcessRecord process, ProcessChange change) implements Event {}

    record Bound(ConnectionRecord connection) implements Event {}

    record Unbound(ConnectionRecord connection) implements Event {}

    record Sent(Command command) implements Event {}

    /** @param service null when the intent leads to none */
    record Refused(Intent intent, @Nullable ServiceRecord service, Refusal refusal) implements Event {}

    /** @param moved an earlier schedule was changed */
    record RestartScheduled(ServiceRecord service, long delayMs, boolean moved) implements Event {}

    /** For {@code EXECUTION}, the service went from idle to executing. */
    record Armed(ServiceRecord service, Deadline deadline, long limitMs) implements Event {}

    record Met(ServiceRecord service, Deadline deadline) implements Event {}

    record Expired(ServiceRecord service, Deadline deadline) implements Event {}

    /** The process lives on until the driver kills it. */
    record Anr(ProcessRecord process, ServiceRecord service, Deadline deadline) implements Event {}

    enum Deadline {
        EXECUTION,
        START_FOREGROUND,
        SHORT_SERVICE,
        TYPE_LIMIT
    }

    enum Change {
        CREATED,
        /** Once for every accepted start. */
        STARTED,
        STOPPED,
        /** The start waits for a background slot. */
        DELAYED,
        /** Its background slot timed out. */
        WAITED_LONG_ENOUGH,
        /** It waits for its process to attach. */
        PENDING,
        /** It was sent to a process. */
        LAUNCHED,
        FOREGROUND,
        BACKGROUND,
        /** A short service ran over, and no longer raises its process. */
        DEMOTED,
        /** Its process died under it. */
        LOST_PROCESS,
        /** A start was dropped after too many deliveries. */
        START_CANCELLED,
        CRASHED_TOO_MUCH,
        STOPPED_IDLE,
        FORCE_STOPPED,
        /** It is being brought down while it owes startForeground. */
        FOREGROUND_OWED,
        /** It left the table of services; its onDestroy may be still to come. */
        DESTROYED
    }

    enum ProcessChange {
        LAUNCHED,
        ATTACHED,
        ATTACH_TIMED_OUT,
        /** An ANR: the Application took too long to start. */
        START_TIMED_OUT,
        MARKED_BAD,
        DIED
    }
}
