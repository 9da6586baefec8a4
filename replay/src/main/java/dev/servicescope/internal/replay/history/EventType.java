package dev.servicescope.internal.replay.history;

/** What can happen to a service or its process. */
public enum EventType {
    CREATED("created"),
    DESTROYED("destroyed"),
    /** A line shows the record alive, and nothing more. */
    SEEN("seen"),
    STARTED("started"),
    STOPPED("stopped"),
    BOUND("bound"),
    UNBOUND("unbound"),
    FOREGROUND("foreground"),
    BACKGROUND("background"),
    JOB_STARTED("job-started"),
    JOB_STOPPED("job-stopped"),
    RESTART_SCHEDULED("restart-scheduled"),
    /** The record was sent to a process. */
    LAUNCHED("launched"),
    PROCESS_STARTED("process-started"),
    PROCESS_DIED("process-died"),
    DEADLINE_ARMED("deadline-armed"),
    TIMEOUT("timeout"),
    REFUSED("refused"),
    DELAYED("delayed"),
    /** A dump listed the record. */
    DUMPED("dumped"),
    ON_CREATE("onCreate"),
    ON_START_COMMAND("onStartCommand"),
    ON_BIND("onBind"),
    ON_UNBIND("onUnbind"),
    ON_DESTROY("onDestroy"),
    ON_TIMEOUT("onTimeout");

    private final String id;

    EventType(String id) {
        this.id = id;
    }

    /** The name in JSON. */
    public String id() {
        return id;
    }
}
