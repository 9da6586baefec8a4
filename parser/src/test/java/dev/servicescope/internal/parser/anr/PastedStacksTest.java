package dev.servicescope.internal.parser.anr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.text.Read;
import dev.servicescope.internal.parser.text.Rendered;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PastedStacksTest {
    private static final String NOT_STARTED =
            "Context.startForegroundService() did not then call Service.startForeground()";

    private static String mainThread(AnrReport anr) {
        return Rendered.of(anr.stacks().processes().get(0).mainThread().frames());
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
        #### executing service com.shop/.Sync
        "main" tid=1 Blocked
        "main" prio=5 tid=1 Blocked
          | group="main" sCount=1
          at com.shop.Stock.count (Stock.kt:87)
        - waiting to lock <0x06b2> (a com.shop.Stock) held by thread 21
          at com.shop.Sync.onCreate (Sync.kt:41)
        """, """
        ANR: executing service com.shop/.Sync
        Thread 1 "main" tid=1 Blocked Hauptthread Blockiert at com.shop.Stock.count (Stock.kt:87)
        Er wartet auf die Sperre 0x06b2 (com.shop.Stock), die Thread 21 hat.

        at com.shop.Sync.onCreate (Sync.kt:41)
        """, """
        executing service com.shop/.Sync
        main (blocked):tid=1 systid=4120 | waiting to lock <0x06b2> (com.shop.Stock) held by thread 21
               at com.shop.Stock.count(Stock.kt:87)
               at com.shop.Sync.onCreate(Sync.kt:41)
        """, """
        `main" prio=5 tid=1 Blocked
          at com.shop.Stock.count(Stock.kt:87)
          **- waiting to lock <0x06b2> (a com.shop.Stock) held by thread 21**
          at com.shop.Sync.onCreate(Sync.kt:41)`
        Reason: executing service com.shop/.Sync
        """})
    void everyConsolesAnrReadsTheSame(String text) {
        AnrReport anr = Read.text(text).only(AnrReport.class);
        assertThat(anr.reason()).isEqualTo("executing service com.shop/.Sync");
        assertThat(anr.stacks().processes().get(0).threads()).hasSize(1);
        assertThat(mainThread(anr))
                .isEqualTo("[com.shop.Stock.count(Stock.kt:87)[Monitor(use=WAITING_TO_LOCK address=0x06b2 "
                        + "type=com.shop.Stock holderTid=21)], com.shop.Sync.onCreate(Sync.kt:41)]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "io.sentry.android.core.ApplicationNotResponding: Background ANR\n    at com.shop.Sync.onCreate(Sync.kt:41)\n",
                "com.github.anrwatchdog.ANRError: Application Not Responding\nCaused by: com.github.anrwatchdog.ANRError$$$_Thread: main (state = RUNNABLE)\n\tat com.shop.Sync.onCreate(Sync.kt:41)\n",
                "**ANR** in **CartActivity**\n executing service com.shop/.Sync\n\n## Stacktrace\n\n    Sync.kt:41 - com.shop.Sync.onCreate\n",
                "ANR\n executing service com.shop/.Sync\n\n    Sync.kt:41 com.shop.Sync.onCreate\n",
                "We get this ANR a lot:\n\ncom.shop.Sync.onCreate (Sync.kt:41)\n",
                NOT_STARTED + "\n  at com.shop.Sync.onCreate (Sync.kt:41)\n"
            })
    void framesWithNoThreadHeaderAreTheMainThreads(String text) {
        assertThat(mainThread(Read.text(text).only(AnrReport.class))).isEqualTo("[com.shop.Sync.onCreate(Sync.kt:41)]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "java.lang.Error: outer\n\tat a.B.c(B.kt:1)\nCaused by: a.b: inner\n\tat d.E.f(E.kt:2)\n\t... 3 more\n",
                "java.lang.Error: outer at a.B.c(B.kt:1) Caused by: a.b: inner at d.E.f(E.kt:2)",
                "STACK_TRACE=java.lang.Error: outer\\n\\tat a.B.c(B.kt:1)\\nCaused by: a.b: inner\\n\\tat d.E.f(E.kt:2)",
                "Unhandled Exception: PlatformException(error, null, java.lang.Error: outer\n\tat a.B.c(B.kt:1)\nCaused by: a.b: inner\n\tat d.E.f(E.kt:2)\n",
                "[AndroidRuntime] java.lang.Error: outer\n1 a.B.c(B.kt:1)\nCaused by: a.b: inner\n2 d.E.f(E.kt:2)\n",
                "Exception java.lang.Error: outer\n  at a.B.c (B.kt:1)\nCaused by a.b: inner\n  at d.E.f (E.kt:2)\n",
                "Fatal Exception: java.lang.Error\nouter\na.B.c (B.kt:1)\n\nCaused by a.b\ninner\nd.E.f (E.kt:2)\n\nOkHttp\n  at g.H.i(H.kt:3)\n",
                "AndroidRuntime: java.lang.Error: outer\nAndroidRuntime: at a.B.c(B.kt:1)\nAndroidRuntime: Caused by: a.b: inner\nAndroidRuntime: at d.E.f(E.kt:2)\n",
                "java.lang.Error: outer\n\tat a.B.c(B.kt:1)\n\tSuppressed: x.Y: no\n\t\tat x.Y.z(Y.kt:9)\n\tCaused by: x.Z: no\nCaused by: a.b: inner\n\tat d.E.f(E.kt:2)\n"
            })
    void everyReportersExceptionReadsTheSame(String text) {
        assertThat(Rendered.of(Read.text(text).only(ThrownException.class).chain()))
                .isEqualTo(
                        "[Link(type=java.lang.Error message=outer frames=[a.B.c(B.kt:1)]), Link(type=a.b message=inner frames=[d.E.f(E.kt:2)])]");
    }

    @Test
    void aReportersHeadersNameTheProcessAndTheDevice() {
        Read read = Read.text("""
                type: crash
                osVersion: example/aster/aster:15/AP3A/1:user/release-keys
                package: com.shop:260, targetSdk 35
                process: com.shop:sync

                android.app.ForegroundServiceStartNotAllowedException:
                Service.startForeground() not allowed due to mAllowStartForeground false: service com.shop/.Sync
                \tat com.shop.Sync.onCreate(Sync.kt:41)
                """);
        ThrownException thrown = read.only(ThrownException.class);
        assertThat(thrown.form()).isEqualTo(ThrownException.Form.FATAL);
        assertThat(thrown.process()).isEqualTo("com.shop:sync");
        assertThat(thrown.chain().get(0).message()).endsWith("service com.shop/.Sync");
        assertThat(read.device().apiLevel()).isEqualTo(35);
    }

    @ParameterizedTest
    @CsvSource({
        "RemoteServiceException,26,30",
        "ForegroundServiceDidNotStartInTimeException,31,32",
        "RemoteServiceException$ForegroundServiceDidNotStartInTimeException,32,37"
    })
    void theCrashsClassBoundsTheApiLevel(String type, int min, int max) {
        Device device = Read.text("android.app." + type + ": " + NOT_STARTED + "\n\tat a.B.c(B.kt:1)\n")
                .device();
        assertThat(List.of(device.minApi(), device.maxApi())).containsExactly(min, max);
    }

    @Test
    void anIssuesTitleIsNotASecondCrashNorAnAnr() {
        String frame = "\tat android.app.ActivityThread$H.handleMessage(ActivityThread.java:1745)\n";
        String title = "From the crashes and ANR page:\n# " + NOT_STARTED + "\n";
        for (String text : List.of(
                title,
                title + frame,
                title + "android.app.RemoteServiceException: " + NOT_STARTED + "\n" + frame + "\n" + NOT_STARTED)) {
            assertThat(Read.text(text)
                            .only(ThrownException.class)
                            .chain()
                            .get(0)
                            .message())
                    .isEqualTo(NOT_STARTED);
        }
    }

    @Test
    void aStackWithNoTitleIsAnAnrOnlyIfItIsWaiting() {
        String below = "  at android.app.ActivityThread.main(ActivityThread.java:8177)\n";
        assertThat(Read.text("  at java.lang.Thread.sleep(Native method)\n" + below)
                        .only(AnrReport.class)
                        .reason())
                .isNull();
        Read running = Read.text("  at com.shop.Sync.onCreate(Sync.kt:41)\n" + below);
        assertThat(running.only(StackSnapshot.class).processes()).hasSize(1);
        assertThat(running.warnings()).anyMatch(warning -> warning.contains("has no title"));
    }

    @Test
    void proseIsNotAReport() {
        assertThatThrownBy(() -> Read.text("""
                        Subject: lunch
                        ANR in production is up again.
                        Reason: nobody knows. We saw a NullPointerException once.
                        Process: ask.around
                        """)).isInstanceOf(UnusableInputException.class);
    }
}
