package dev.servicescope.internal.replay.diagnosis.incident;

/** A way in which an incident gets reported. Each reports an incident once; the earlier ones date it better. */
public enum Channel {
    TIMEOUT("the system's timer ran out"),
    BROUGHT_DOWN("the system ended the service before it had called startForeground()"),
    ANR_EVENT("the system declared an ANR"),
    ANR_SKIPPED("the system saw the timeout and skipped the ANR"),
    ANR_COUNTER("the trace marks the ANR"),
    ANR_FILE("the threads were dumped for the ANR"),
    ANR_BLOCK("the system logged its ANR report"),
    ANR_DROPBOX("the ANR was filed in DropBox"),
    ANR_PASTED("the ANR was reported"),
    CRASH("the app crashed"),
    CRASH_EVENT("the system recorded the crash"),
    CRASH_DROPBOX("the crash was filed in DropBox"),
    CRASH_PASTED("the exception was reported"),
    LOGGED("the exception was logged"),
    REFUSAL("the system refused the call"),
    STOPPED("the system stopped the service"),
    ANR_KILL("the system killed the process for the ANR"),
    ANR_EXIT("the process's exit was recorded as an ANR"),
    CRASH_EXIT("the process's exit was recorded as a crash");

    private final String shows;

    Channel(String shows) {
        this.shows = shows;
    }

    /** What a report through this channel shows, as a clause. */
    public String shows() {
        return shows;
    }

    public boolean anr() {
        return name().startsWith("ANR_");
    }

    public boolean crash() {
        return name().startsWith("CRASH");
    }

    /** The process's end, which can come long after the incident. */
    boolean ending() {
        return this == ANR_KILL || this == ANR_EXIT || this == CRASH_EXIT;
    }

    /** Reports are joined round by round: the log's first, then those that say less or are dated loosely. */
    int round() {
        return switch (this) {
            case TIMEOUT, BROUGHT_DOWN, ANR_EVENT, ANR_SKIPPED, ANR_BLOCK, CRASH -> 0;
            case ANR_COUNTER, ANR_FILE, ANR_DROPBOX, CRASH_DROPBOX -> 1;
            case ANR_PASTED, CRASH_PASTED, LOGGED -> 2;
            case CRASH_EVENT, REFUSAL, STOPPED, ANR_KILL, ANR_EXIT, CRASH_EXIT -> 3;
        };
    }
}
