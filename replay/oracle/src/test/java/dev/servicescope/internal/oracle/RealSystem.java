package dev.servicescope.internal.oracle;

import dev.servicescope.internal.oracle.RealProcesses.Proc;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** One fresh ActiveServices, in a hollow ActivityManagerService, on a clock of ours. It notes all that comes out. */
final class RealSystem {
    /** Longer than any scenario: from API 35 Android takes the uptime for a delay. */
    private static final long UPTIME_AT_START = 100 * 3_600_000L;

    private static final int EXECUTION_TIMEOUT_MESSAGE = 12;
    private static final int SCHEDULE_RESTART_EVENT = 30035;

    final Android android;
    final Packages packages;
    final RealProcesses processes;
    final DeviceLog log;
    final Object am;
    final Object handler;
    final Object services;
    final Object errors;
    final String backgroundSlots;
    final List<Object> running = new ArrayList<>();
    final Map<Integer, Long> allowlistedUntilMs = new HashMap<>();
    final Set<Integer> stoppedUsers = new HashSet<>();
    /** In order of creation, so that the engine's ids index it. */
    final List<Object> records = new ArrayList<>();

    /** From API 37 an app answers a bind with the token that came with it, and not with the intent. */
    final Map<String, Object> bindTokens = new HashMap<>();

    final List<String> outputs = new ArrayList<>();
    int callingUid = 1000;
    int callingPid = 1000;
    int memoryPressure;
    Consumer<Object> beforeMessage = message -> {};

    private final Object queue;
    private long nowMs;
    private int skewMs;
    private int identities;

    RealSystem(Android android, long backgroundSlots) {
        this.android = android;
        this.backgroundSlots = Long.toString(backgroundSlots);
        android.system = this;
        AndroidLoader loader = android.loader;
        packages = new Packages(android);
        processes = new RealProcesses(this, android);
        log = new DeviceLog(() -> nowMs, android.modern());
        am = loader.blank(loader.type(Android.AM + "ActivityManagerService"));
        for (Field field : android.hollowFields()) {
            Mirror.set(am, field.getName(), loader.hollow(field.getType()));
        }
        Object context = Mirror.get(am, "mContext");
        Object looper = loader.make("android.os.Looper", true);
        queue = Mirror.get(looper, "mQueue");
        handler = loader.make(Android.AM + "ActivityManagerService$MainHandler", am, looper);
        Mirror.set(am, "mHandler", handler);
        if (android.modern()) {
            Mirror.set(Mirror.get(am, "mProcessStats"), "mLock", new Object());
            if (android.api < 37) {
                Mirror.set(
                        Mirror.get(am, "mOomAdjuster"),
                        "mCachedAppOptimizer",
                        loader.hollow(loader.type(Android.AM + "CachedAppOptimizer")));
            }
            Mirror.set(am, "mConstants", loader.make(Android.AM + "ActivityManagerConstants", context, am, handler));
            if (android.api >= 36) {
                Mirror.set(
                        am,
                        "mProcessStateController",
                        loader.blank(loader.type(
                                Android.AM + (android.api >= 37 ? "psc." : "") + "ProcessStateController")));
            }
            if (android.api >= 37) {
                Mirror.set(
                        Mirror.get(am, "mProcessStateController"),
                        "mOomConstants",
                        Mirror.call(Mirror.get(am, "mConstants"), "createOomConstants"));
            }
            errors = loader.make(
                    Android.AM + "AppErrors",
                    context,
                    am,
                    loader.hollow(loader.type("com.android.server.PackageWatchdog")));
        } else {
            Mirror.set(am, "mLruProcesses", running);
            Mirror.set(am, "mActiveUids", loader.make("android.util.SparseArray"));
            Mirror.set(am, "mConstants", loader.make(Android.AM + "ActivityManagerConstants", am, handler));
            errors = loader.make(Android.AM + "AppErrors", context, am);
        }
        Mirror.set(am, "mAppErrors", errors);
        services = loader.make(Android.AM + "ActiveServices", am);
        Mirror.set(am, "mServices", services);
    }

    long uptime() {
        return UPTIME_AT_START + nowMs + skewMs;
    }

    long toScenarioTime(long uptimeMs) {
        return uptimeMs - UPTIME_AT_START;
    }

    long nowMs() {
        return nowMs;
    }

    long nextDueMs() {
        Object message = Mirror.get(queue, "mMessages");
        return message == null ? Long.MAX_VALUE : Math.max(nowMs, toScenarioTime((Long) Mirror.get(message, "when")));
    }

    /** Delivers the messages due by one time, and leaves the clock at another. */
    void runUntil(long dueMs, long thenMs) {
        while (nextDueMs() <= dueMs) {
            nowMs = nextDueMs();
            Object message = Mirror.get(queue, "mMessages");
            Mirror.set(queue, "mMessages", Mirror.get(message, "next"));
            // The execution timeout compares with a strict "<": on an exact clock it would repost itself for ever.
            skewMs = Mirror.number(message, "what") == EXECUTION_TIMEOUT_MESSAGE ? 1 : 0;
            beforeMessage.accept(message);
            log.onHandler = true;
            Mirror.call(Mirror.get(message, "target"), "dispatchMessage", message);
            log.onHandler = false;
            skewMs = 0;
        }
        nowMs = thenMs;
    }

    void calledBy(Proc proc) {
        callingUid = proc.uid;
        callingPid = proc.pid;
    }

    /** Sets are walked from the highest hash down, so falling hashes give the order of creation. */
    int identity(Object made) {
        if (made.getClass().getSimpleName().equals("ServiceRecord") && !records.contains(made)) {
            records.add(made);
        }
        return 0xfedcba9 - 4099 * identities++;
    }

    long idOf(Object record) {
        return records.indexOf(record) + 1L;
    }

    /** The records in Android's tables, oldest first. */
    List<Object> liveRecords() {
        List<Object> live = new ArrayList<>();
        for (int user : new int[] {0, 10}) {
            Object map = Mirror.call(Mirror.get(services, "mServiceMap"), "get", user);
            if (map != null) {
                live.addAll(
                        ((Map<?, ?>) Mirror.get(map, android.modern() ? "mServicesByInstanceName" : "mServicesByName"))
                                .values());
            }
        }
        live.sort(Comparator.comparingInt(record -> -record.hashCode()));
        return live;
    }

    /** The text of {@code dumpsys activity services}. */
    String dump() {
        StringWriter text = new StringWriter();
        try (PrintWriter writer = new PrintWriter(text)) {
            Mirror.call(
                    Mirror.call(services, "newServiceDumperLocked", null, writer, new String[0], 0, true, null),
                    "dumpLocked");
        }
        return text.toString();
    }

    void output(String what) {
        outputs.add(nowMs + " " + what);
    }

    /** A call to an app's IApplicationThread. */
    Object scheduled(Proc proc, String method, Object[] args) {
        String to = args == null ? "" : " service " + idOf(args[0]) + " in " + proc.id;
        if (android.api >= 37 && method.endsWith("indService")) {
            List<Object> rest = new ArrayList<>(List.of(args));
            bindTokens.put(idOf(args[0]) + " " + Views.filter(args[2]), rest.remove(1));
            args = rest.toArray();
        }
        switch (method) {
            case "scheduleCreateService" -> output("create" + to);
            case "scheduleStopService" -> output("destroy" + to);
            case "scheduleBindService" ->
                output(((Boolean) args[2] ? "rebind" : "bind") + to + " " + Views.filter(args[1]));
            case "scheduleUnbindService" -> output("unbind" + to + " " + Views.filter(args[1]));
            case "scheduleTimeoutService", "scheduleTimeoutServiceForType" -> output("timeout" + to + " id " + args[1]);
            case "scheduleServiceArgs" -> {
                for (Object start : (List<?>) Mirror.call(args[1], "getList")) {
                    output("start" + to + " id " + Mirror.get(start, "startId") + " flags " + Mirror.get(start, "flags")
                            + " task " + Mirror.get(start, "taskRemoved") + " intent "
                            + (Mirror.get(start, "args") != null));
                }
            }
            default -> {}
        }
        return null;
    }

    int event(int id, Object[] fields) {
        log.event(id, fields);
        if (id == SCHEDULE_RESTART_EVENT) {
            output("restart " + fields[1] + " u" + fields[0] + " in " + fields[2]);
        }
        return 0;
    }

    int wtf(String message) {
        if (message.startsWith("Background started FGS")) {
            // API 37 logs a refusal so.
            return log.text(6, "ActivityManager", message);
        }
        // This one only notes that the old and the new rule for going foreground decide differently.
        if (!message.startsWith("FGS logic changed")) {
            output("wtf " + message);
        }
        return 0;
    }

    Object notResponding(Object record, String reason) {
        // AnrHelper skips a process that has died.
        Proc proc = processes.find(each -> each.record == record);
        if (proc != null) {
            log.notResponding(proc, reason);
            output("anr in " + proc.id + " " + Views.anrReason(reason));
        }
        return null;
    }

    Object crashRequested(int pid, String message) {
        Proc proc = processes.find(each -> each.pid == pid);
        if (proc != null) {
            log.crashRequested(proc, message);
            output("crash in " + proc.id + " " + Views.anrReason(message));
        }
        return null;
    }
}
