package dev.servicescope.internal.replay.finding;

/** What went wrong. */
public enum Kind {
    ANR_SERVICE(Family.ANR, Awaited.SERVICE_CALLBACK),
    ANR_INPUT(Family.ANR, Awaited.INPUT),
    ANR_BROADCAST(Family.ANR, Awaited.BROADCAST),
    ANR_PROVIDER(Family.ANR, Awaited.PROVIDER),
    ANR_JOB(Family.ANR, Awaited.JOB),
    ANR_STARTUP(Family.ANR, Awaited.STARTUP),
    ANR_OTHER(Family.ANR),
    HANG(Family.OBSERVED),
    FGS_NOT_STARTED(Family.MISSED_FOREGROUND, Awaited.START_FOREGROUND),
    FGS_NOT_ALLOWED(Family.FAILURE),
    FGS_TYPE(Family.FAILURE),
    FGS_TIMEOUT(Family.FAILURE),
    FGS_BAD_NOTIFICATION(Family.FAILURE),
    BACKGROUND_START_DENIED(Family.FAILURE),
    SERVICE_CRASH(Family.FAILURE),
    RESTART_LOOP(Family.OBSERVED),
    CONNECTION_LEAK(Family.FAILURE),
    UNBIND_ERROR(Family.FAILURE),
    NEAR_MISS(Family.OBSERVED),
    REPEATED_KILLS(Family.OBSERVED),
    SERVICE_START_FAILED(Family.FAILURE),
    SERVICE_BIND_FAILED(Family.FAILURE),
    SERVICE_NOT_FOUND(Family.FAILURE),
    SERVICE_KILLED(Family.OBSERVED),
    SYSTEM_WATCHDOG(Family.OBSERVED);

    public enum Family {
        /** The system waited for the app in vain, and said so. */
        ANR,
        /** A wait too, but reported as an ANR, a crash or both. */
        MISSED_FOREGROUND,
        /** An exception, a refusal or a forced end, whose own words give the cause. */
        FAILURE,
        /** Found apart from the incidents: in a dump, or in the history. */
        OBSERVED
    }

    /** What the system was waiting for. */
    public enum Awaited {
        SERVICE_CALLBACK,
        START_FOREGROUND,
        INPUT,
        BROADCAST,
        PROVIDER,
        JOB,
        STARTUP,
        UNSTATED
    }

    private final Family family;
    private final Awaited awaited;

    Kind(Family family) {
        this(family, Awaited.UNSTATED);
    }

    Kind(Family family, Awaited awaited) {
        this.family = family;
        this.awaited = awaited;
    }

    public Family family() {
        return family;
    }

    public Awaited awaited() {
        return awaited;
    }

    /** The name in JSON and on the command line. */
    public String id() {
        return Ids.of(this);
    }
}
