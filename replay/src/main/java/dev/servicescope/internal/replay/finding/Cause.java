package dev.servicescope.internal.replay.finding;

/** Why a deadline was missed. */
public enum Cause {
    NEVER_CALLED,
    STOPPED_BEFORE_FOREGROUND,
    SLOW_APP_START,
    CRASHED_FIRST,
    DEADLOCK,
    LOCK_CONTENTION,
    BINDER_CALL,
    DISK_IO,
    NETWORK_IO,
    SLEEP_OR_WAIT,
    SHARED_PREFS_FLUSH,
    MAIN_THREAD_BUSY,
    MEMORY_PRESSURE,
    CPU_STARVATION,
    IO_PRESSURE,
    PROCESS_FROZEN,
    SYNC_BARRIER,
    ASYNC_RECEIVER,
    NO_FOCUSED_WINDOW,
    BINDER_POOL_EXHAUSTED,
    WEBVIEW_INIT,
    UNKNOWN;

    public String id() {
        return Ids.of(this);
    }
}
