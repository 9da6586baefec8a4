package dev.servicescope.internal.replay.engine;

import org.jspecify.annotations.Nullable;

/** Everything that can be asked of the system. A call that can be refused returns the refusal, or null. */
public interface SystemServer {
    void install(AppInfo app);

    /** Its app is installed too if need be, targeting the device's level. */
    void declare(ServiceInfo service);

    /** The live process of that name. If there is none, one is made that waits for {@link #attach}. */
    ProcessRecord open(String packageName, String processName, int user);

    /**
     * Where services wait for the Application, the first half of attaching: the process has reported in, and has a
     * deadline to finish starting.
     */
    void bindApplication(ProcessRecord process);

    /** The process is ready, and is sent the services that wait for it. */
    void attach(ProcessRecord process);

    /** Whether the user is looking at the process. */
    void setTop(ProcessRecord process, boolean top);

    /** @param foreground startForegroundService */
    @Nullable
    Refusal startService(ProcessRecord caller, Intent intent, int user, boolean foreground);

    @Nullable
    Refusal stopService(ProcessRecord caller, Intent intent, int user);

    /** @param startId negative to stop whatever the last start was */
    void stopSelf(ServiceRecord service, int startId);

    /** @param connection names the client's ServiceConnection object, which may hold several bindings */
    @Nullable
    Refusal bindService(ProcessRecord caller, Intent intent, int user, String connection, long flags);

    /** False when the system knows no such connection. */
    boolean unbindService(ProcessRecord caller, String connection);

    /** @param type null for the types in the manifest */
    @Nullable
    Refusal startForeground(ServiceRecord service, @Nullable ForegroundType type);

    void stopForeground(ServiceRecord service);

    /** The app finished a command. An answer from a process that has died is ignored. */
    void answer(Command command, Command.Reply reply);

    void kill(ProcessRecord process);

    /** An uncaught exception: the crash is counted, and the process dies. */
    void crash(ProcessRecord process);

    void forceStop(String packageName, int user);

    /** The user swiped the app away. */
    void removeTask(String packageName, int user);

    /** Setting {@code IDLE} stops the app's started services; lifting {@code PERMISSION_REVIEW} lets bindings go on. */
    void restrict(String packageName, int user, Restriction restriction, boolean on);

    void setUserRunning(int user, boolean running);

    /** @param level 0 (normal) to 3 (critical) */
    void setMemoryPressure(int level);

    /** When the next timer is due; {@code Long.MAX_VALUE} if none is set. */
    long nextDueMs();

    /** Like {@link #advanceTo}, but the timers due at that very time wait: an answer on the dot is in time. */
    void arriveAt(long timeMs);

    /** Moves the clock, firing the timers on the way. */
    void advanceTo(long timeMs);
}
