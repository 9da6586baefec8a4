package dev.servicescope.internal.parser.anr;

import static dev.servicescope.internal.parser.text.Read.logged;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.text.Read;
import java.util.List;
import org.junit.jupiter.api.Test;

class SystemReportsTest {
    private static final String BLOCK = """
            ANR in com.shop (com.shop/.Cart)
            PID: 4120
            Reason: executing service com.shop/.Sync
            ErrorId: 7c1f52aa
            Frozen: s[false] g[true]
            ------ Current CPU Core Info ------
            ----- Output from /proc/pressure/io -----
            some avg10=6.77 avg60=4.81 avg300=1.96 total=63307732
            full avg10=1.20 avg60=0.85 avg300=0.35 total=12212390
            ----- End output from /proc/pressure/io -----
            CPU usage from 21480ms to 0ms ago:
              131% 4120/com.shop:sync: 112% user + 19% kernel / faults: 5120 minor 9 major
                98% 4155/stock-1: 98% user + 0% kernel
             +0% 77/kworker/u16:2: 0% user + 0% kernel
            54% TOTAL: 22% user + 27% kernel + 0.5% iowait + 3.6% irq
            CPU usage from 10ms to 530ms later:
              3% 900/system_server: 3% user + 0% kernel
            9% TOTAL: 9% user + 0% kernel
            """;

    private static final String CRASH = """
            Process: com.shop
            PID: 4120
            Flags: 0x38c8be44
            Package: com.shop v260 (2.6.0)

            java.lang.Error: closed
            \tat com.shop.Sync.onCreate(Sync.kt:41)
            """;

    @Test
    void anAnrBlockReadsTheSameWithAndWithoutItsPrefix() {
        String expected =
                "AnrReport(form=BLOCK process=com.shop pid=4120 reason=executing service com.shop/.Sync com.shop/.Cart errorId=7c1f52aa "
                        + "SystemLoad(Figure(value=true) pressures=[Pressure(resource=io some=6.77 full=1.2)] processes=["
                        + "ProcessCpu(pid=4120 process=com.shop:sync percent=131.0 kernel=19.0 majorFaults=9), "
                        + "ProcessCpu(pid=77 process=kworker/u16:2 percent=0.0 kernel=0.0 majorFaults=0)] TotalCpu(percent=54.0 kernel=27.0 iowait=0.5)))";
        assertThat(Read.text(BLOCK).rendered()).containsExactly(expected);
        assertThat(Read.text(logged(900, 910, 'E', "ActivityManager", BLOCK)).rendered())
                .containsExactly(expected);
    }

    @Test
    void mediaTeksBlockHasATimeAndNoPid() {
        assertThat(Read.text(logged(
                                900,
                                910,
                                'E',
                                "ANRManager",
                                "ANR in com.shop, time=77455588\nReason: keyDispatchingTimedOut"))
                        .rendered())
                .containsExactly("AnrReport(form=BLOCK process=com.shop reason=keyDispatchingTimedOut)");
    }

    @Test
    void aBlockThatLostItsFirstLineKeepsItsReason() {
        assertThat(Read.text(logged(900, 910, 'E', "ActivityManager", "Reason: executing service com.shop/.Sync"))
                        .rendered())
                .containsExactly("AnrReport(form=BLOCK reason=executing service com.shop/.Sync)");
    }

    @Test
    void aStackPastedRightBelowALogLineIsRead() {
        String log = logged(900, 910, 'I', "ActivityManager", "Process com.shop (pid 4120) has died");
        assertThat(Read.text(log + "java.lang.Error: closed\n\tat com.shop.Sync.onCreate(Sync.kt:41)\n")
                        .all(ThrownException.class))
                .hasSize(1);
    }

    @Test
    void interleavedCrashesStayApart() {
        StringBuilder log = new StringBuilder();
        for (String line : List.of(
                "FATAL EXCEPTION: t#",
                "Process: com.app#, PID: #",
                "a.b: first #",
                "second line",
                "\tat c.D.e(D.kt:#)")) {
            for (int pid : new int[] {1, 2}) {
                log.append(logged(pid, pid, 'E', "AndroidRuntime", line.replace("#", Integer.toString(pid))));
            }
        }
        assertThat(Read.text(log.toString()).rendered())
                .containsExactly(
                        "ThrownException(form=FATAL process=com.app1 pid=1 thread=t1 chain=[Link(type=a.b message=first 1\nsecond line frames=[c.D.e(D.kt:1)])])",
                        "ThrownException(form=FATAL process=com.app2 pid=2 thread=t2 chain=[Link(type=a.b message=first 2\nsecond line frames=[c.D.e(D.kt:2)])])");
    }

    @Test
    void theRuntimesFirstExceptionIsFatalEvenWithoutItsHeading() {
        String log = logged(4120, 4120, 'E', "AndroidRuntime", """
                java.lang.IllegalStateException: closed
                \tat com.shop.Sync.onCreate(Sync.kt:41)
                Error reporting crash
                android.os.DeadObjectException
                \tat android.os.BinderProxy.transactNative(Native Method)
                """);
        assertThat(Read.text(log).only(ThrownException.class).form()).isEqualTo(ThrownException.Form.FATAL);
    }

    @Test
    void aCaughtExceptionIsKeptOnlyIfItConcernsAService() {
        String frame = "\n\tat com.shop.Cart.onStop(Cart.kt:9)";
        String log = logged(4120, 4120, 'W', "Cart", "java.io.IOException: closed" + frame)
                + logged(
                        4120,
                        4120,
                        'W',
                        "Cart",
                        "unbind failed: java.lang.IllegalArgumentException: Service not registered: x@1" + frame);
        assertThat(Read.text(log).rendered())
                .containsExactly(
                        "ThrownException(form=LOGGED pid=4120 chain=[Link("
                                + "type=java.lang.IllegalArgumentException message=Service not registered: x@1 frames=[com.shop.Cart.onStop(Cart.kt:9)])])");
    }

    @Test
    void aDropBoxListingYieldsItsCrashesAndAnrsAlone() {
        String rule = "\n========================================\n";
        Read read = Read.text(
                rule + "2024-05-14 09:00:01 data_app_strictmode (text, 1316 bytes)\n" + CRASH
                        + rule + "2024-05-14 09:00:02 data_app_crash (text, 1316 bytes)\n" + CRASH
                        + rule
                        + "2024-05-14 09:00:03 data_app_anr (compressed text, 9120 bytes)\nProcess: com.maps\nPID: 5512\nSubject: No response to onStartJob\n");
        assertThat(read.rendered())
                .containsExactly(
                        "ThrownException(form=DROPBOX process=com.shop pid=4120 chain=[Link(type=java.lang.Error message=closed frames=[com.shop.Sync.onCreate(Sync.kt:41)])])",
                        "AnrReport(form=DROPBOX process=com.maps pid=5512 reason=No response to onStartJob)");
        assertThat(read.all(Evidence.class))
                .extracting(found -> found.time().text())
                .containsExactly("2024-05-14 09:00:02.000", "2024-05-14 09:00:03.000");
    }

    @Test
    void aDropBoxFileIsDatedByItsName() {
        assertThat(Read.named("data_app_crash@1715677202000.txt", CRASH)
                        .only(ThrownException.class)
                        .time()
                        .text())
                .isEqualTo("2024-05-14 09:00:02.000");
    }
}
