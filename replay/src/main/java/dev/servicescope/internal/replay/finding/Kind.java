package dev.servicescope.internal.replay.finding;

/** What went wrong. */
public enum Kind {
    ANR_SERVICE,
    ANR_INPUT,
    ANR_BROADCAST,
    ANR_PROVIDER,
    ANR_JOB,
    ANR_STARTUP,
    ANR_OTHER,
    HANG,
    FGS_NOT_STARTED,
    FGS_NOT_ALLOWED,
    FGS_TYPE,
    FGS_TIMEOUT,
    FGS_BAD_NOTIFICATION,
    BACKGROUND_START_DENIED,
    SERVICE_CRASH,
    RESTART_LOOP,
    CONNECTION_LEAK,
    UNBIND_ERROR,
    NEAR_MISS,
    REPEATED_KILLS;

    /** The name in JSON and on the command line. */
    public String id() {
        return Ids.of(this);
    }
}
