package dev.servicescope.internal.replay.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes a made-up capture of the app com.shop, and diagnoses it. Times are milliseconds after 10:00:00. */
final class Log {
    static final String SYNC = "com.shop/.Sync";
    static final String RECORD = "ServiceRecord{5c41d3e u0 com.shop/.Sync}";
    static final String NOT_STARTED =
            "Context.startForegroundService() did not then call Service.startForeground(): " + RECORD;
    static final String EXECUTING = "executing service " + SYNC;
    static final String INPUT =
            "Input dispatching timed out (1f0 com.shop/com.shop.Cart (server) is not responding. Waited 5001ms for MotionEvent)";

    private static final int SYSTEM = 1000;
    private static final LocalDateTime START = LocalDateTime.of(2024, 5, 6, 10, 0);

    private final StringBuilder text = new StringBuilder();
    private LocalDateTime now = START;
    private int pid = 2054;
    private @Nullable Integer api;
    private Diagnosis.Options options = Diagnosis.Options.NONE;

    static Log log() {
        return new Log();
    }

    /** Text with no log prefix, as it is pasted into an issue. */
    static Log pasted(String text) {
        return new Log().raw(text);
    }

    Log api(int level) {
        api = level;
        return this;
    }

    Log with(Diagnosis.Options chosen) {
        options = chosen;
        return this;
    }

    Log at(long millis) {
        now = START.plusNanos(millis * 1_000_000);
        return this;
    }

    Log pid(int appPid) {
        pid = appPid;
        return this;
    }

    Log raw(String lines) {
        text.append(lines).append('\n');
        return this;
    }

    private Log line(int writer, int thread, char level, String tag, String message) {
        for (String each : message.lines().toList()) {
            raw(String.format(
                    Locale.ROOT,
                    "%1$tm-%1$td %1$tT.%1$tL %2$5d %3$5d %4$c %5$s: %6$s",
                    now,
                    writer,
                    thread,
                    level,
                    tag,
                    each));
        }
        return this;
    }

    Log system(String message) {
        return line(SYSTEM, SYSTEM + 20, 'W', "ActivityManager", message);
    }

    Log event(String tag, String payload) {
        return line(SYSTEM, SYSTEM + 20, 'I', tag, "[" + payload + "]");
    }

    /** A line from the app's main thread. */
    Log app(String tag, String message) {
        return line(pid, pid, 'I', tag, message);
    }

    Log appError(String tag, String message) {
        return line(pid, pid, 'E', tag, message);
    }

    Log launched() {
        return system("Start proc " + pid + ":com.shop/u0a77 for service {com.shop/com.shop.Sync}");
    }

    Log startAllowed() {
        return system(
                "Background started FGS: Allowed [callingPackage: com.shop; callingUid: 10077; uidState: TOP ; intent: Intent { cmp="
                        + SYNC
                        + " }; code:PROC_STATE_TOP; tempAllowListReason:<null>; targetSdkVersion:33; callerTargetSdkVersion:33;"
                        + " startForegroundCount:0; bindFromPackage:null]");
    }

    Log broughtDown() {
        return system("Bringing down service while still waiting for start foreground: " + RECORD);
    }

    Log timedOut() {
        return system("Timeout executing service: " + RECORD);
    }

    Log died() {
        return system("Process com.shop (pid " + pid + ") has died: svc SVC");
    }

    Log restartIn(long millis) {
        return system("Scheduling restart of crashed service " + SYNC + " in " + millis + "ms");
    }

    Log anrEvent(String reason) {
        return event("am_anr", "0," + pid + ",com.shop,948485700," + reason);
    }

    Log anr(String reason, String... figures) {
        return line(
                SYSTEM,
                SYSTEM + 20,
                'E',
                "ActivityManager",
                "ANR in com.shop\nPID: " + pid + "\nReason: " + reason + "\n" + String.join("\n", figures));
    }

    Log crash(String exception) {
        return line(
                pid,
                pid,
                'E',
                "AndroidRuntime",
                "FATAL EXCEPTION: main\nProcess: com.shop, PID: " + pid + "\n" + exception);
    }

    Log crashForNotStarting() {
        return crash("android.app.RemoteServiceException: " + NOT_STARTED + "\n" + Threads.frames(Threads.LOOP));
    }

    Log dump(String... threads) {
        return dumpOf(pid, "com.shop", threads);
    }

    Log dumpOf(int dumpedPid, String process, String... threads) {
        return raw(String.format(Locale.ROOT, "----- pid %d at %2$tF %2$tT -----", dumpedPid, now))
                .raw("Cmd line: " + process + "\n")
                .raw(String.join("\n\n", threads))
                .raw("\n----- end " + dumpedPid + " -----");
    }

    String text() {
        return text.toString();
    }

    Analysis analysis() {
        return analyse(text().getBytes(StandardCharsets.UTF_8), api, options);
    }

    static Analysis analyse(byte[] bytes, @Nullable Integer api, Diagnosis.Options options) {
        ReadOptions read = new ReadOptions(api, null, null, false, null, 1, progress -> {});
        return Analysis.of(
                CaptureReader.read(List.of(new Input.Streamed("log.txt", new ByteArrayInputStream(bytes))), read),
                options);
    }

    List<Finding> findings() {
        try (Analysis analysis = analysis()) {
            return analysis.findings();
        }
    }

    Finding only() {
        List<Finding> findings = findings();
        assertThat(findings.stream().map(Log::verdict)).hasSize(1);
        return findings.get(0);
    }

    List<String> verdicts() {
        return findings().stream().map(Log::verdict).toList();
    }

    /** {@code anr-service disk-io high}, or {@code service-crash error} for a kind that has no cause. */
    static String verdict(Finding finding) {
        Cause cause = finding.cause();
        return finding.kind().id() + " "
                + (cause == null ? Ids.of(finding.severity()) : cause.id() + " " + Ids.of(finding.confidence()));
    }
}
