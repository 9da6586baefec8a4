package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.build.Replay;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A made-up capture, line by line, and its replay. Times are seconds after 10:00:00. */
final class Story {
    static final String SYNC = "com.shop/.Sync";
    static final String RECORD = "ServiceRecord{a1b2c3 u0 com.shop/.Sync}";

    private final StringBuilder text = new StringBuilder();
    private final Integer api;
    private Capture capture;

    Story(Integer api) {
        this.api = api;
    }

    private static String clock(double seconds) {
        long millis = Math.round(seconds * 1000);
        return String.format(Locale.ROOT, "10:%02d:%02d.%03d", millis / 60_000, millis / 1000 % 60, millis % 1000);
    }

    Story line(double seconds, int tid, String tag, String message) {
        text.append("03-14 " + clock(seconds) + "  1000  " + tid + " I " + tag + ": " + message + "\n");
        return this;
    }

    Story system(double seconds, String message) {
        return line(seconds, 1010, "ActivityManager", message);
    }

    Story event(double seconds, String tag, String fields) {
        return line(seconds, 1020, tag, "[" + fields + "]");
    }

    Story until(double seconds) {
        return line(seconds, 1030, "Filler", "still logging");
    }

    Story launch(double seconds, int pid) {
        return system(seconds, "Start proc " + pid + ":com.shop/u0a12 for service {com.shop/com.shop.Sync}");
    }

    Story death(double seconds, int pid) {
        return system(seconds, "Process com.shop (pid " + pid + ") has died: svc SVC");
    }

    Story restart(double seconds, long delayMs) {
        return system(
                seconds, "Scheduling restart of crashed service " + SYNC + " in " + delayMs + "ms for start-requested");
    }

    Story foregroundStart(double seconds) {
        return system(
                seconds,
                "Background started FGS: Allowed [callingPackage: com.alarm; callingUid: 10012; uidState: TOP ; "
                        + "intent: Intent { cmp=com.shop/.Sync }; code:PROC_STATE_TOP; tempAllowListReason:<null>; targetSdkVersion:34; "
                        + "callerTargetSdkVersion:34; startForegroundCount:0; bindFromPackage:null]");
    }

    Story foreground(double seconds) {
        return event(seconds, "am_foreground_service_start", "0," + SYNC + ",1,PROC_STATE_TOP,34,34,0,0,0,1,UNKNOWN,1");
    }

    Story broughtDown(double seconds) {
        return system(seconds, "Bringing down service while still waiting for start foreground: " + RECORD);
    }

    /** A complete dump, as a bugreport has it. */
    Story dump(int seconds, String... records) {
        text.insert(0, """
                ========================================================
                == dumpstate: 2024-03-14 10:00:00
                ========================================================
                ------ SYSTEM LOG (logcat -v threadtime -d *:v) ------
                """);
        text.append("------ DUMPSYS (/system/bin/dumpsys) ------\nDUMP OF SERVICE activity:\n")
                .append("ACTIVITY MANAGER SERVICES (dumpsys activity services)\n  User 0 active services:\n")
                .append(String.join("\n", records))
                .append("\n-------------------------------------------------------------------------------\n")
                .append("ACTIVITY MANAGER RECENT TASKS (dumpsys activity recents)\n")
                .append("--------- 0.100s was the duration of dumpsys activity, ending at: 2024-03-14 ")
                .append(clock(seconds), 0, 8)
                .append("\n------ SYSTEM LOG (logcat -v threadtime -d *:v) ------\n");
        return this;
    }

    /** Adds "Last ANR service" to the dump. */
    Story lastAnr(String record) {
        text.insert(
                text.indexOf("  User 0 active services:"), "  Last ANR service:\n" + record.replace("  * ", "") + "\n");
        return this;
    }

    static String dumped(String id, String process, String service, int pid, String age, boolean started) {
        return """
                  * ServiceRecord{%1$s u0 %2$s/.%3$s}
                    intent={cmp=%2$s/.%3$s}
                    packageName=%2$s
                    processName=%2$s
                    app=ProcessRecord{f00 %4$d:%2$s/u0a12}
                    createTime=-%5$s startingBgTimeout=--
                    lastActivity=-%5$s restartTime=-%5$s createdFromFg=true
                %6$s""".formatted(
                        id,
                        process,
                        service,
                        pid,
                        age,
                        started
                                ? "    startRequested=true delayedStop=false stopIfKilled=false callStart=true lastStartId=1\n"
                                : "");
    }

    static String boundBy(String process, int pid) {
        return """
                    Bindings:
                    * IntentBindRecord{b1 CREATE}:
                      intent={cmp=com.shop/.Sync}
                      binder=android.os.BinderProxy@b2
                      requested=true received=true hasBound=true doRebind=false
                      * Client AppBindRecord{b3 ProcessRecord{b4 %d:%s/u0a13}}
                        Per-process Connections:
                          ConnectionRecord{c0ffee u0 CR com.shop/.Sync:@b5}
                    All Connections:
                      ConnectionRecord{c0ffee u0 CR com.shop/.Sync:@b5}
                """.formatted(pid, process);
    }

    History replay() {
        InputStream stream = new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
        ReadOptions options = new ReadOptions(api, null, null, false, null, 1, progress -> {});
        capture = CaptureReader.read(List.of(new Input.Streamed("log.txt", stream)), options);
        try (Capture read = capture) {
            return Replay.run(read);
        }
    }

    List<ServiceState> stateAt(double seconds) {
        return replay().stateAt(capture.clock().parse(clock(seconds)));
    }

    /** Each service's events, as "second type", with a question mark on the inferred. */
    List<String> told() {
        return replay().services().stream()
                .map(life -> life.events().stream().map(Story::told).collect(Collectors.joining(", ")))
                .toList();
    }

    private static String told(ServiceEvent event) {
        return seconds(event.time()) + " " + event.type().id() + (event.basis() == Basis.INFERRED ? "?" : "");
    }

    static String seconds(Moment time) {
        long millis = Math.floorMod(time.wallMicros() / 1000, 3_600_000);
        return java.math.BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString();
    }
}
