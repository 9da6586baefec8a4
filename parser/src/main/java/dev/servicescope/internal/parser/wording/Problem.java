package dev.servicescope.internal.parser.wording;

/** What an ANR's reason or an exception says went wrong. {@link Phrases} has the words for each. */
public enum Problem {
    EXECUTING_SERVICE(Told.AS_ANR),
    INPUT(Told.AS_ANR),
    NO_FOCUSED_WINDOW(Told.AS_ANR),
    BROADCAST(Told.AS_ANR),
    PROVIDER(Told.AS_ANR),
    JOB(Told.AS_ANR),
    STARTUP(Told.AS_ANR),
    APP_REQUESTED(Told.AS_ANR),

    NO_START_FOREGROUND(Told.AS_EITHER),
    SHORT_SERVICE_OVERRUN(Told.AS_EITHER),
    TIME_LIMIT_OVERRUN(Told.AS_EITHER),

    TIME_LIMIT_USED_UP,
    TYPE_BARRED_AT_BOOT,
    START_FOREGROUND_IN_BACKGROUND,
    FOREGROUND_START_IN_BACKGROUND,
    /** Which call was refused, and why, is not said. */
    FOREGROUND_REFUSED,
    START_IN_BACKGROUND,

    TYPE_NOT_IN_MANIFEST,
    TYPE_MISSING,
    TYPE_INVALID,
    /** The type is given and declared, and the rest of the message is lost. */
    TYPE_REFUSED,
    FOREGROUND_PERMISSION,
    PROJECTION_WITHOUT_TYPE,

    NO_CHANNEL,
    NO_NOTIFICATION,
    NOTIFICATION_ICON,
    NOTIFICATION_VIEWS,
    BAD_NOTIFICATION,

    BAD_PROCESS,
    START_NOT_PERMITTED,
    IMPLICIT_START,
    START_TOO_LARGE(Told.OTHERWISE),
    START_FAILED,
    BIND_NOT_PERMITTED,
    TOO_MANY_BINDINGS,
    BIND_FROM_RECEIVER,
    IMPLICIT_BIND(Told.OTHERWISE),
    BIND_TOO_LARGE(Told.OTHERWISE),
    BIND_FAILED(Told.OTHERWISE),

    CONNECTION_LEAKED,
    NOT_REGISTERED,
    SERVICE_CLASS_MISSING,
    SERVICE_CONSTRUCTOR_MISSING,

    NOT_FOUND(Told.OTHERWISE),
    /** The system's line is the same for a start and a bind. */
    ACCESS_DENIED(Told.OTHERWISE),
    APP_RESTRICTED(Told.OTHERWISE),
    STOPPED_IDLE(Told.OTHERWISE);

    enum Told {
        AS_ANR,
        AS_EXCEPTION,
        AS_EITHER,
        /** By a stack, or by the shape of a log line, so it has no phrase. */
        OTHERWISE
    }

    final Told told;

    Problem() {
        this(Told.AS_EXCEPTION);
    }

    Problem(Told told) {
        this.told = told;
    }

    /** Whether it is only ever an ANR's reason. */
    public boolean onlyAnr() {
        return told == Told.AS_ANR;
    }

    /** Whether it is thrown at the code that made a call. The others end or stall the process from outside. */
    public boolean catchable() {
        return told == Told.AS_EXCEPTION;
    }
}
