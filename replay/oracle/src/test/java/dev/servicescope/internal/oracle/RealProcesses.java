package dev.servicescope.internal.oracle;

import dev.servicescope.internal.replay.engine.Priority;
import dev.servicescope.internal.replay.engine.Restriction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The process list's part: launches and deaths, as the rest of ActivityManagerService reports them to ActiveServices. */
final class RealProcesses {
    static final int FROM_BACKGROUND = 4;

    private static final long ATTACH_TIMEOUT_MS = 10_000;

    /** One run of a process. Ids count launches, as the engine's do. */
    static final class Proc {
        long id;
        int pid;
        int uid;
        int appUid;
        String name;
        Object record;
        Object thread;
        Runnable attachTimeout;
        boolean bound;
        boolean dead;
        final Map<String, Object> connections = new HashMap<>();
    }

    final Set<Integer> foregroundUids = new HashSet<>();
    private final RealSystem system;
    private final Android android;
    private final List<Proc> all = new ArrayList<>();
    private final List<Proc> live = new ArrayList<>();
    private final Map<Integer, Object> uidRecords = new HashMap<>();
    private boolean mayRestartAfterCrash;

    RealProcesses(RealSystem system, Android android) {
        this.system = system;
        this.android = android;
    }

    Proc byId(long id) {
        return all.get((int) id - 1);
    }

    Proc find(Predicate<Proc> test) {
        for (Proc proc : live) {
            if (test.test(proc)) {
                return proc;
            }
        }
        return null;
    }

    Object byThread(Object thread) {
        return find(proc -> proc.thread == thread).record;
    }

    Object byName(String name, int uid) {
        Proc found = find(proc -> proc.uid == uid && proc.name.equals(name));
        return found == null ? null : found.record;
    }

    /** The app behind a uid, which may be an isolated one. */
    int owner(int uid) {
        Proc found = find(proc -> proc.uid == uid);
        return found == null ? uid : found.appUid;
    }

    Object uidRecord(int uid) {
        return uidRecords.computeIfAbsent(
                uid,
                key -> android.modern()
                        ? android.loader.make(Android.AM + "UidRecord", key, system.am)
                        : android.loader.make(Android.AM + "UidRecord", key));
    }

    void open(String packageName, String name, int user) {
        if (byName(name, system.packages.uid(packageName, user)) == null) {
            Proc proc = create(name, system.packages.application(packageName, user), false);
            system.log.processStarted(
                    proc,
                    "activity",
                    android.modern() ? "{" + packageName + "/" + packageName + ".Main}" : packageName + "/.Main");
        }
    }

    Object launch(String name, Object info, int intentFlags, String component, boolean isolated) {
        if (!isolated) {
            Object[] key =
                    android.modern() ? new Object[] {name, Mirror.get(info, "uid")} : new Object[] {named(info, name)};
            String suffix = android.modern() ? "" : "Locked";
            if ((intentFlags & FROM_BACKGROUND) == 0) {
                Mirror.call(system.errors, "resetProcessCrashTime" + suffix, key);
                Mirror.call(system.errors, "clearBadProcess" + suffix, key);
            } else if ((Boolean) Mirror.call(system.errors, "isBadProcess" + suffix, key)) {
                return null;
            }
        }
        Proc proc = create(name, info, isolated);
        proc.attachTimeout = () -> {
            system.log.failedToAttach(proc);
            retire(proc);
            Mirror.call(system.services, "processStartTimedOutLocked", proc.record);
            system.log.killed(proc, "start timeout");
        };
        Mirror.call(system.handler, "postDelayed", proc.attachTimeout, ATTACH_TIMEOUT_MS);
        system.log.processStarted(proc, "service", component);
        system.output("launch " + proc.id);
        return proc.record;
    }

    /** The process answers. From API 35 it is ready for services only once its Application has started. */
    void bindApplication(Proc proc) {
        cancelAttachTimeout(proc);
        if (!proc.bound) {
            proc.bound = true;
            system.log.attached(proc);
        }
    }

    void attach(Proc proc) {
        bindApplication(proc);
        proc.thread = android.loader.proxy(
                android.loader.type("android.app.IApplicationThread"),
                (method, args) -> system.scheduled(proc, method, args));
        setThread(proc, proc.thread);
        Mirror.call(system.services, "attachApplicationLocked", proc.record, proc.name);
    }

    /** There is no OOM adjuster here, so priorities come from the engine. */
    void setPriority(Proc proc, Priority priority) {
        int group = priority.foreground() ? 2 : 0;
        if (android.modern()) {
            Object state = android.api >= 37 ? proc.record : Mirror.get(proc.record, "mState");
            int level = processState(priority);
            Mirror.set(state, "mSetSchedGroup", group);
            Mirror.set(state, "mCurProcState", level);
            Mirror.set(state, "mSetProcState", level);
            Mirror.set(
                    state,
                    "mBackgroundRestricted",
                    system.packages.restrictions(proc.appUid).contains(Restriction.BACKGROUND_RESTRICTED));
        } else {
            Mirror.set(proc.record, "setSchedGroup", group);
            Mirror.set(proc.record, "curProcState", processState(priority));
        }
        Mirror.set(
                proc.record,
                android.modern() ? "mDebugging" : "debugging",
                system.packages.restrictions(proc.appUid).contains(Restriction.DEBUGGED));
        if (priority.foreground()) {
            foregroundUids.add(proc.appUid);
        }
    }

    private int processState(Priority priority) {
        return switch (priority) {
            case TOP -> 2;
            case FOREGROUND -> android.modern() ? 5 : 4;
            case SERVICE -> android.modern() ? 10 : 9;
            case CACHED -> android.modern() ? 19 : 17;
        };
    }

    void die(Proc proc, boolean mayRestart) {
        retire(proc);
        Mirror.call(system.services, "killServicesLocked", proc.record, mayRestart);
    }

    void crash(Proc proc) {
        mayRestartAfterCrash = true;
        system.log.crashed(proc);
        Mirror.call(
                system.errors,
                android.modern() ? "handleAppCrashLSPB" : "handleAppCrashLocked",
                proc.record,
                "force-crash",
                null,
                null,
                null,
                null);
        system.log.died(proc);
        die(proc, mayRestartAfterCrash);
    }

    boolean removedAsBad(boolean mayRestart) {
        mayRestartAfterCrash = mayRestart;
        system.output("bad");
        return true;
    }

    void forceStop(String packageName, int user) {
        int uid = system.packages.uid(packageName, user);
        system.log.forceStopped(packageName, uid);
        Mirror.call(
                system.errors,
                android.modern() ? "resetProcessCrashTime" : "resetProcessCrashTimeLocked",
                false,
                uid % Packages.PER_USER,
                user);
        for (Proc proc : List.copyOf(live)) {
            if (proc.appUid == uid) {
                system.log.killed(proc, "stop " + packageName);
                die(proc, !android.modern());
            }
        }
        Mirror.call(
                system.services, "bringDownDisabledPackageServicesLocked", packageName, null, user, false, true, true);
    }

    private Proc create(String name, Object info, boolean isolated) {
        Proc proc = new Proc();
        all.add(proc);
        live.add(proc);
        proc.id = all.size();
        proc.pid = 2000 + all.size();
        proc.name = name;
        proc.appUid = Mirror.number(info, "uid");
        proc.uid = isolated
                ? proc.appUid / Packages.PER_USER * Packages.PER_USER + 99_000 + all.size() % 1000
                : proc.appUid;
        Object uidRecord = uidRecord(proc.uid);
        if (android.modern()) {
            proc.record =
                    android.loader.make(Android.AM + "ProcessRecord", system.am, named(info, name), name, proc.uid);
            Mirror.set(proc.record, "mPid", proc.pid);
            Mirror.set(proc.record, "mUidRecord", uidRecord);
            Mirror.call(uidRecord, "addProcess", proc.record);
        } else {
            proc.record = android.loader.make(
                    Android.AM + "ProcessRecord", system.am, null, named(info, name), name, proc.uid);
            Mirror.set(proc.record, "pid", proc.pid);
            Mirror.set(proc.record, "uidRecord", uidRecord);

            system.running.add(proc.record);
        }
        return proc;
    }

    /** API 28 counts crashes under the application's process name, so here each process has its own. */
    private Object named(Object info, String processName) {
        Object copy = android.loader.make("android.content.pm.ApplicationInfo", info);
        Mirror.set(copy, "processName", processName);
        return copy;
    }

    private void retire(Proc proc) {
        proc.dead = true;
        live.remove(proc);
        cancelAttachTimeout(proc);
        setThread(proc, null);
        system.running.remove(proc.record);
        if (android.modern()) {
            Mirror.call(uidRecord(proc.uid), "removeProcess", proc.record);
        }
    }

    private void cancelAttachTimeout(Proc proc) {
        if (proc.attachTimeout != null) {
            Mirror.call(system.handler, "removeCallbacks", proc.attachTimeout);
        }
    }

    private void setThread(Proc proc, Object thread) {
        Object held = android.api >= 36 && thread != null
                ? android.loader.make(Android.AM + "ApplicationThreadDeferred", thread)
                : thread;
        Mirror.set(proc.record, android.modern() ? "mThread" : "thread", held);
        if (android.modern()) {
            Mirror.set(proc.record, "mOnewayThread", thread);
        }
    }
}
