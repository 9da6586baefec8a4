package dev.servicescope.internal.replay.finding;

/** How a cause made the app miss its deadline. There are few of these, and the engine can play each. */
public enum Mechanism {
    /** The main thread was blocked, busy or not run. */
    MAIN_THREAD_HELD,
    /** The process was still starting. */
    APP_STARTING,
    /** The framework waited for SharedPreferences. */
    PREFERENCES_PENDING,
    /** The service was free to call startForeground, and did not. */
    CALL_SKIPPED,
    /** The service was stopped while it still owed startForeground. */
    STOPPED_EARLY,
    UNKNOWN;

    /** Whether the stuck thread's stack shows the code at fault. */
    public boolean heldMainThread() {
        return switch (this) {
            case MAIN_THREAD_HELD, APP_STARTING, PREFERENCES_PENDING -> true;
            case CALL_SKIPPED, STOPPED_EARLY, UNKNOWN -> false;
        };
    }

    /** Whether startForeground was left out, and not merely late. */
    public boolean leftCallUnmade() {
        return this != UNKNOWN && !heldMainThread();
    }
}
