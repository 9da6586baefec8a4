package dev.servicescope.internal.parser.message;

/** What a message reports, where that takes more than a service's name. Each becomes the evidence of the same name. */
enum MessageType {
    STARTED,
    ATTACHED,
    ATTACH_TIMED_OUT,
    DIED,
    KILLED,
    KILLED_FOR_MEMORY,
    FROZEN,
    UNFROZEN,
    FORCE_STOPPED,
    CRASHED_TOO_OFTEN,
    CRASH,
    NATIVE_CRASH,
    ANR,
    ANR_SKIPPED,
    REBOOT,
    CREATED,
    DESTROYED,
    RESTART_SCHEDULED,
    RESTART_RESCHEDULED,
    FOREGROUND_ENTERED,
    FOREGROUND_LEFT,
    FOREGROUND_START_CHECKED,
    STOPPED_IDLE,
    /** Says nothing but which API levels could have written it. */
    LEVEL_ONLY
}
