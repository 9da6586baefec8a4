package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.EXECUTING;
import static dev.servicescope.internal.replay.diagnosis.Log.INPUT;
import static dev.servicescope.internal.replay.diagnosis.Log.NOT_STARTED;
import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Log.pasted;
import static dev.servicescope.internal.replay.diagnosis.Log.verdict;
import static dev.servicescope.internal.replay.diagnosis.Threads.IDLE;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_APPLICATION;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_START;
import static dev.servicescope.internal.replay.diagnosis.Threads.LOOP;
import static dev.servicescope.internal.replay.diagnosis.Threads.TRANSACT;
import static dev.servicescope.internal.replay.diagnosis.Threads.holds;
import static dev.servicescope.internal.replay.diagnosis.Threads.main;
import static dev.servicescope.internal.replay.diagnosis.Threads.nativeFrame;
import static dev.servicescope.internal.replay.diagnosis.Threads.thread;
import static dev.servicescope.internal.replay.diagnosis.Threads.wants;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stalls whose main thread's stack is not the whole story. */
class StallLeadsTest {
    private static final String BROADCAST = "Broadcast of Intent { act=com.shop.TICK cmp=com.shop/.Tick }";
    private static final String NO_WINDOW = "Input dispatching timed out (Application does not have a focused window)";
    private static final String PARKED = "jdk.internal.misc.Unsafe.park java.util.concurrent.locks.LockSupport.park ";

    private static String queue(String polling) {
        return "Looper (main, tid 2) {9c1}\n  Message 0: { when=-41s barrier=7 }\n"
                + "  Message 1: { when=-20s what=114 target=android.app.ActivityThread$H }\n  (Total messages: 2, polling="
                + polling + ", quitting=false)";
    }

    private static String[] with(String first, int count, IntFunction<String> other) {
        return Stream.concat(Stream.of(first), IntStream.range(0, count).mapToObj(other))
                .toArray(String[]::new);
    }

    @Test
    void anOldBarrierExplainsAnIdleThreadButNotAStuckOne() {
        assertThat(log().app("Queue", queue("true")).anr(EXECUTING).dump(IDLE).verdicts())
                .containsExactly("anr-service sync-barrier high");
        assertThat(pasted(queue("false"))
                        .anr(EXECUTING)
                        .dump(main("Sleeping", "java.lang.Thread.sleep", IN_START))
                        .verdicts())
                .containsExactly("anr-service sleep-or-wait high");
    }

    @Test
    void aWorkerInTheNamedReceiverIsBlamedAndOneElsewhereIsNot() {
        Finding finding = log().anr(BROADCAST)
                .dump(IDLE, thread("io-1", 9, "Native", "java.io.FileInputStream.read com.shop.Tick$1.run"))
                .only();

        assertThat(verdict(finding)).isEqualTo("anr-broadcast async-receiver medium");
        assertThat(finding.blame()).startsWith("com.shop.Tick$1.run");
        assertThat(log().anr(BROADCAST)
                        .dump(IDLE, thread("io-1", 9, "Native", "java.io.FileInputStream.read com.shop.Ticket.run"))
                        .verdicts())
                .containsExactly("anr-broadcast unknown low");
    }

    @Test
    void noFocusedWindowIsTheCauseOnlyWhenTheMainThreadIsFree() {
        assertThat(log().anr(NO_WINDOW).dump(IDLE).verdicts()).containsExactly("anr-input no-focused-window medium");
        assertThat(log().anr(NO_WINDOW)
                        .dump(main("Sleeping", "java.lang.Thread.sleep com.shop.Cart.onResume", LOOP))
                        .verdicts())
                .containsExactly("anr-input sleep-or-wait high");
    }

    @Test
    void focusThatWentToAFailedLaunchClearsTheApp() {
        Finding finding = log().system("Start proc 3300:com.maps/u0a80 for top-activity {com.maps/com.maps.Home}")
                .event("input_focus", "Focus leaving 1f0 com.shop/com.shop.Cart (server),reason=NO_WINDOW")
                .at(3_000)
                .system("Process com.maps (pid 3300) has died: fg TOP")
                .at(9_000)
                .anrEvent(NO_WINDOW)
                .only();

        assertThat(finding.fix()).contains("com.maps");
        assertThat(finding.explanation().fault()).isEqualTo(Explanation.Fault.DEVICE);
    }

    @ParameterizedTest
    @CsvSource({"16, binder-pool-exhausted", "6, binder-call"})
    void aCallIsFollowedIntoAFullPool(int threads, String cause) {
        Finding finding = log().anr(INPUT)
                .dump(main("Native", TRANSACT, "com.bank.IPay$Stub$Proxy.balance com.shop.Cart.show", LOOP))
                .dumpOf(
                        3000,
                        "com.bank",
                        with(
                                thread(
                                        "ledger",
                                        5,
                                        "Sleeping",
                                        "java.lang.Thread.sleep com.bank.Ledger.close",
                                        holds(1)),
                                threads,
                                i -> thread(
                                        "binder:3000_" + i,
                                        20 + i,
                                        "Blocked",
                                        "com.bank.Ledger.add",
                                        wants(1, 5),
                                        "com.bank.IPay$Stub.onTransact android.os.Binder.execTransact")))
                .only();

        assertThat(finding.cause().id()).isEqualTo(cause);
        assertThat(finding.summary().contains("Ledger.close")).isEqualTo(threads == 16);
        assertThat(finding.fix()).contains("the call in Cart.show");
    }

    @ParameterizedTest
    @CsvSource({
        "com.unity3d.player.UnityPlayer.pause, UnityMain",
        "android.opengl.GLSurfaceView$GLThread.onPause, GLThread 31",
        "java.lang.ref.FinalizerReference.finalizeAllEnqueued, FinalizerDaemon"
    })
    void aWaitByDesignBlamesTheThreadThatIsWaitedFor(String waiter, String name) {
        Finding finding = log().anr(INPUT)
                .dump(
                        main("Waiting", "java.lang.Object.wait " + waiter + " com.shop.Game.onPause", LOOP),
                        thread(name, 8, "Native", "java.io.FileInputStream.read com.shop.Level.load"))
                .only();

        assertThat(finding.blame()).startsWith("com.shop.Level.load");
        assertThat(finding.summary()).contains(name);
        assertThat(finding.fix()).doesNotContain("Remove the wait");
    }

    @Test
    void aLatchNamesTheFewThreadsAtWorkWithoutBlamingThem() {
        Finding finding = log().anr(EXECUTING)
                .dump(
                        main("Waiting", PARKED + "java.util.concurrent.CountDownLatch.await", IN_START),
                        thread("io-1", 9, "Native", "java.net.SocketInputStream.read com.shop.Api.fetch"))
                .only();

        assertThat(finding.summary()).contains("does not say whom it waited for", "Api.fetch");
        assertThat(finding.blame()).startsWith("com.shop.Sync.onStartCommand");
    }

    @ParameterizedTest
    @CsvSource({"300, true", "40, false"})
    void hundredsOfThreadsWithOneNameAreALead(int threads, boolean named) {
        Finding finding = log().anr(BROADCAST)
                .dump(with(IDLE, threads, i -> thread("Timer-" + i, 10 + i, "Waiting", "java.lang.Object.wait")))
                .only();

        assertThat(finding.summary().contains("Timer-0")).isEqualTo(named);
        assertThat(finding.summary()).doesNotContain("was over");
    }

    @Test
    void aNestedLoopHoldsUpOnlyWhatItIsNestedIn() {
        String nested =
                "android.os.MessageQueue.nativePollOnce android.os.MessageQueue.next android.os.Looper.loop com.shop.Guard.run";

        assertThat(log().anr(EXECUTING)
                        .dump(main("Native", nested, IN_APPLICATION))
                        .verdicts())
                .containsExactly("anr-service slow-app-start high");
        Finding guarded = log().anr(EXECUTING)
                .dump(main("Native", nested, "android.os.Handler.handleCallback android.os.Looper.loop"))
                .only();
        assertThat(verdict(guarded)).isEqualTo("anr-service unknown low");
        assertThat(guarded.summary()).contains("Guard.run");
    }

    @Test
    void aMainThreadThatEndedHadCrashed() {
        assertThat(log().app("AndroidRuntime", "Shutting down VM")
                        .at(70_000)
                        .anr(BROADCAST)
                        .verdicts())
                .containsExactly("anr-broadcast crashed-first medium");
        assertThat(log().anr(BROADCAST)
                        .dump(thread("DestroyJavaVM", 1, "Native", nativeFrame("/system/lib64/libc.so", "syscall")))
                        .verdicts())
                .containsExactly("anr-broadcast crashed-first medium");
    }

    @Test
    void theShutdownOfTheFailuresOwnCrashIsNoEarlierCrash() {
        assertThat(log().api(30)
                        .launched()
                        .at(10_000)
                        .broughtDown()
                        .anrEvent(NOT_STARTED)
                        .app("AndroidRuntime", "Shutting down VM")
                        .crashForNotStarting()
                        .only()
                        .cause())
                .isNotEqualTo(Cause.CRASHED_FIRST);
    }

    @Test
    void oneFrameDoesNotShowABusyThread() {
        Finding finding = pasted("ANR: No response to onStartJob\n  at com.shop.Orders.load(Orders.kt:4)")
                .only();

        assertThat(verdict(finding)).isEqualTo("anr-job unknown low");
        assertThat(finding.blame()).startsWith("com.shop.Orders.load");
    }

    @Test
    void aLoggedStackWithNoTimeIsALeadAndNotTheStarter() {
        Finding finding = pasted(
                        "android.app.RemoteServiceException: " + NOT_STARTED
                                + "\n\nW MIUIScout App: Enter APP_SCOUT_HANG State\nW MIUIScout App:   at com.shop.Radio.scan(Radio.kt:9)")
                .only();

        assertThat(finding.summary()).contains("held up in Radio.scan").doesNotContain("started by");
    }

    @Test
    void theWatchdogsKillAndItsDumpAreOneFindingThatBlamesTheHolder() {
        Finding finding = log().dumpOf(
                        900,
                        "system_server",
                        IDLE,
                        thread("android.fg", 12, "Blocked", "com.android.server.wm.Windows.monitor", wants(1, 40)),
                        thread(
                                "binder:900_3",
                                40,
                                "Native",
                                "java.io.FileInputStream.read com.android.server.wm.Snapshots.load",
                                holds(1)))
                .at(2_000)
                .pid(900)
                .appError(
                        "Watchdog",
                        "*** WATCHDOG KILLING SYSTEM PROCESS: Blocked in monitor com.android.server.wm.Windows on foreground thread (android.fg)")
                .only();

        assertThat(verdict(finding)).isEqualTo("system-watchdog lock-contention high");
        assertThat(finding.blame()).startsWith("com.android.server.wm.Snapshots.load");
    }

    @Test
    void theWatchdogsEarlyDumpIsOnlyANote() {
        Finding finding = pasted("Subject: Blocked in handler on main thread (main) for 15s\n")
                .dumpOf(900, "system_server", main("Sleeping", "java.lang.Thread.sleep com.android.server.Boot.run"))
                .only();

        assertThat(finding.severity()).isEqualTo(Finding.Severity.INFO);
    }
}
