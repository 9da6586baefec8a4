package dev.servicescope.internal.parser.anr;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.StallEvidence;
import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.parser.text.Read;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StallEvidenceTest {
    private static final String STORE =
            "3,6,90500::ID:0,C:P,T:90400,N:SchSvcStart,D:tname=binder:70_1;act=null;cmp=com.shop/.Sync;mid=c3"
                    + "||ID:8,C:S,T:90000,N:SvcCreate,D:mid=b2||ID:7,C:E,T:89990||ID:0,C:P,T:70000,N:SchSvcCreate,D:tname=binder:70_1;name=com.shop.Sync;mid=b2"
                    + "||ID:0,C:P,T:61000,N:LooperMsg,D:code=159;trgt=android.app.ActivityThread$H;elapsed=4000;;";
    private static final String HEAD = """
            Subject: executing service com.shop/.Sync, waited 20100ms
            Timeout: 20050
            TimeoutStart: 70000

            --- CriticalEventLog ---
            capacity: 20
            events <
              timestamp_ms: 1715000000000
              anr <
                pid: 55
                process: "com.maps"
                subject: "Broadcast of Intent { act=a.B }"
              >
            >
            window_ms: 300000
            """;
    private static final String KILLING =
            "*** WATCHDOG KILLING SYSTEM PROCESS: Blocked in monitor com.android.server.wm.WindowManagerService"
                    + " on foreground thread (android.fg), Blocked in handler on main thread (main)";

    private static String dump(String process, String store) {
        return "\n----- pid 70 at 2024-05-06 10:00:20 -----\nCmd line: " + process + "\nDebug Store: " + store
                + "\n\n\"main\" prio=5 tid=1 Runnable\n  at com.shop.Sync.onCreate(Sync.kt:4)\n\n----- end 70 -----\n";
    }

    private static AnrReport anr(String store) {
        return Read.text(HEAD + dump("com.shop:sync", store)).only(AnrReport.class);
    }

    private static List<String> calls(String store) {
        return anr(store).stacks().processes().get(0).debugStore().calls().stream()
                .map(call -> call.type() + " " + call.component() + " " + call.queuedMs() + " " + call.beganMs() + " "
                        + call.endedMs() + (call.awaitsFinish() ? " unfinished" : ""))
                .toList();
    }

    @Test
    void theDebugStoreJoinsEachCallbackToItsQueueingAndItsEnd() {
        assertThat(calls(STORE))
                .containsExactly(
                        "SLOW_MESSAGE null null 57000 61000",
                        "OTHER null null null 89990",
                        "CREATE_SERVICE com.shop/com.shop.Sync 70000 90000 null",
                        "START_SERVICE com.shop/com.shop.Sync 90400 null null");
    }

    @Test
    void theFirstVersionNamesTheComponentOnTheCallback() {
        assertThat(
                        calls(
                                "1,5,900::ID:1,C:S,T:100,N:SvcCreate,D:name=com.shop.Sync;pkg=com.shop||ID:1,C:E,T:150"
                                        + "||ID:2,C:S,T:200,N:BcRcv,D:tname=main;cmp=com.shop/.Tick;prid=f1||ID:0,C:P,T:201,N:GoAsync,D:prid=f1||ID:2,C:E,T:202"))
                .containsExactly(
                        "CREATE_SERVICE com.shop/com.shop.Sync null 100 150",
                        "RECEIVE com.shop/com.shop.Tick null 200 202 unfinished");
    }

    @ParameterizedTest
    @ValueSource(strings = {"4,0,900::", "3,1,900::{id=1};;", "3,1,900::ID:1,C:E,T:99000;;", "none"})
    void aStoreInAnUnknownFormIsSkippedWithAWarning(String store) {
        assertThat(anr(store).stacks().processes().get(0).debugStore()).isNull();
        assertThat(Read.text(dump("com.shop", store)).warnings())
                .singleElement()
                .asString()
                .contains("the Debug Store is in an unknown form");
    }

    @Test
    void theHeadGivesTheTimerAndTheDevicesOtherTroubles() {
        SystemLoad load = anr(STORE).load();

        assertThat(List.of(load.timer().ranMs(), load.timer().startUptimeMs())).containsExactly(20_050L, 70_000L);
        assertThat(load.troubled())
                .extracting(SystemLoad.CriticalEvent::process)
                .containsExactly("com.maps");
    }

    @Test
    void theWatchdogsLinesNameItsThreadsAndCarryTheirStacks() {
        String log = Stream.of(
                        KILLING,
                        "foreground thread stack trace:",
                        "    at com.android.server.wm.WindowManagerService.monitor(W.java:7)",
                        "*** GOODBYE!")
                .map(message -> Read.logged(900, 930, 'W', "Watchdog", message))
                .collect(Collectors.joining());

        var report = Read.text(log).only(StallEvidence.WatchdogReport.class);

        assertThat(report.pid()).isEqualTo(900);
        assertThat(report.threads()).containsExactly("android.fg", "main");
        assertThat(report.stacks().processes().get(0).threads()).singleElement().satisfies(thread -> {
            assertThat(thread.name()).isEqualTo("android.fg");
            assertThat(thread.frames()).hasSize(1);
        });
    }

    @Test
    void aDumpThatBeginsWithANativeDaemonIsNoAnr() {
        String daemon = """
                ----- pid 30 at 2024-05-06 10:00:20 -----
                Cmd line: /system/bin/vold

                "vold" sysTid=30
                  #00 pc 0000000000060000  /system/lib64/libc.so (__ioctl+8)

                ----- end 30 -----
                """;

        assertThat(Read.text(daemon + dump("com.shop", STORE))
                        .only(StackSnapshot.class)
                        .processes())
                .hasSize(2);
    }

    @Test
    void damageNeverYieldsATimeAfterTheDump() {
        Random random = new Random(14);
        String whole = HEAD + dump("com.shop", STORE) + Read.logged(900, 930, 'W', "Watchdog", KILLING);
        for (int round = 0; round < Integer.getInteger("rounds", 300); round++) {
            StringBuilder text = new StringBuilder(whole);
            for (int edit = 0; edit < 4; edit++) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        Math.min(text.length(), at + random.nextInt(12)),
                        List.of("", "||", ",", ";;", "-", "::", "99999999999999999", " <", "\n")
                                .get(random.nextInt(9)));
            }
            Read.text(text + "\n" + Read.logged(1, 1, 'I', "init", "done")).all(AnrReport.class).stream()
                    .flatMap(anr -> Stream.ofNullable(anr.stacks()))
                    .flatMap(snapshot -> snapshot.processes().stream())
                    .flatMap(process -> Stream.ofNullable(process.debugStore()))
                    .forEach(store -> assertThat(store.calls())
                            .allMatch(call -> call.endedMs() == null || call.endedMs() <= store.nowMs()));
        }
    }
}
