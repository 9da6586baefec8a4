package dev.servicescope.internal.oracle;

import dev.servicescope.internal.oracle.RealProcesses.Proc;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/**
 * What {@code logcat -b all} would show. The lines of ActiveServices and AppErrors are Android's own. The prefix, and
 * the lines on process starts, deaths, crashes and ANRs, come from classes that do not run here and are written by us.
 */
final class DeviceLog {
    static final LocalDateTime START = LocalDateTime.of(2024, 3, 5, 9, 0);

    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS", Locale.ROOT);
    private static final int SYSTEM = 1000;
    private static final int INFO = 4;
    private static final int WARN = 5;
    private static final int ERROR = 6;
    private static final Map<Integer, String> EVENT_TAGS = Map.of(
            30015,
            "am_proc_bad",
            30032,
            "am_process_crashed_too_much",
            30034,
            "am_service_crashed_too_much",
            30035,
            "am_schedule_service_restart",
            30056,
            "am_stop_idle_service",
            30100,
            "am_foreground_service_start",
            30101,
            "am_foreground_service_denied",
            30102,
            "am_foreground_service_stop",
            30103,
            "am_foreground_service_timed_out");

    private final StringBuilder text = new StringBuilder();
    private final LongSupplier nowMs;
    private final boolean modern;
    private final Map<Proc, String> requestedCrashes = new HashMap<>();
    boolean kept;
    Runnable onLine = () -> {};
    Consumer<String> onText = text -> {};
    /** Whether ActivityManager's handler writes now, and not one of its binder threads. */
    boolean onHandler;

    DeviceLog(LongSupplier nowMs, boolean modern) {
        this.nowMs = nowMs;
        this.modern = modern;
    }

    static String stamp(long ms) {
        return STAMP.format(START.plus(Duration.ofMillis(ms)));
    }

    int text(int level, String tag, String message) {
        onText.accept(message);
        return line(SYSTEM, level, tag, message);
    }

    void event(int id, Object[] fields) {
        event(EVENT_TAGS.getOrDefault(id, "[" + id + "]"), fields);
    }

    void processStarted(Proc proc, String type, String component) {
        event("am_proc_start", user(proc), proc.pid, proc.uid, proc.name, type, component);
        text(INFO, "ActivityManager", "Start proc " + label(proc) + " for " + type + " " + component);
    }

    void attached(Proc proc) {
        event("am_proc_bound", user(proc), proc.pid, proc.name);
    }

    void failedToAttach(Proc proc) {
        text(WARN, "ActivityManager", "Process " + proc.record + " failed to attach");
        event("am_process_start_timeout", user(proc), proc.pid, proc.uid, proc.name);
    }

    void died(Proc proc) {
        text(INFO, "ActivityManager", "Process " + proc.name + " (pid " + proc.pid + ") has died: svc SVC");
        event("am_proc_died", user(proc), proc.pid, proc.name, 500, 10);
    }

    void killed(Proc proc, String reason) {
        text(INFO, "ActivityManager", "Killing " + label(proc) + " (adj 500): " + reason);
        event("am_kill", user(proc), proc.pid, proc.name, 500, reason);
    }

    void forceStopped(String packageName, int uid) {
        text(
                INFO,
                "ActivityManager",
                "Force stopping " + packageName + " appid=" + uid % Packages.PER_USER + " user="
                        + uid / Packages.PER_USER + ": from pid 1500");
    }

    void crashRequested(Proc proc, String message) {
        requestedCrashes.putIfAbsent(proc, message);
    }

    void crashed(Proc proc) {
        String requested = requestedCrashes.get(proc);
        String type = requested == null
                ? "java.lang.IllegalStateException"
                : "android.app.RemoteServiceException" + (modern ? "$ForegroundServiceDidNotStartInTimeException" : "");
        String message = requested == null ? "made up" : requested;
        line(
                proc.pid,
                ERROR,
                "AndroidRuntime",
                "FATAL EXCEPTION: main\nProcess: " + proc.name + ", PID: " + proc.pid + "\n" + type + ": " + message
                        + "\n\tat android.os.Looper.loop(Looper.java:193)");
        event("am_crash", proc.pid, user(proc), proc.name, 0, type, message, "Looper.java", 193);
    }

    void notResponding(Proc proc, String reason) {
        event("am_anr", user(proc), proc.pid, proc.name, 0, reason);
        text(ERROR, "ActivityManager", "ANR in " + proc.name + "\nPID: " + proc.pid + "\nReason: " + reason);
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private void event(String tag, Object... fields) {
        if (kept) {
            text(INFO, tag, Arrays.stream(fields).map(String::valueOf).collect(Collectors.joining(",", "[", "]")));
        }
    }

    private int line(int pid, int level, String tag, String message) {
        if (kept) {
            onLine.run();
            message.lines()
                    .forEach(line -> text.append(String.format(
                            Locale.ROOT,
                            "%s %5d %5d %c %-8s: %s\n",
                            stamp(nowMs.getAsLong()),
                            pid,
                            pid != SYSTEM
                                    ? pid
                                    : onHandler ? SYSTEM + 20 : SYSTEM + 100 + (int) (nowMs.getAsLong() / 100 % 7),
                            "??VDIWEF".charAt(level),
                            tag,
                            line)));
        }
        return 0;
    }

    private static int user(Proc proc) {
        return proc.uid / Packages.PER_USER;
    }

    private static String label(Proc proc) {
        int appId = proc.appUid % Packages.PER_USER - 10_000;
        return proc.pid + ":" + proc.name + "/u" + user(proc) + "a" + appId
                + (proc.uid == proc.appUid ? "" : "i" + proc.uid % 1000);
    }
}
