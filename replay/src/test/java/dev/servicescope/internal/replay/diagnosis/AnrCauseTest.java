package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.EXECUTING;
import static dev.servicescope.internal.replay.diagnosis.Log.INPUT;
import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Log.pasted;
import static dev.servicescope.internal.replay.diagnosis.Log.verdict;
import static dev.servicescope.internal.replay.diagnosis.Threads.IDLE;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_APPLICATION;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_CREATE;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_START;
import static dev.servicescope.internal.replay.diagnosis.Threads.LOOP;
import static dev.servicescope.internal.replay.diagnosis.Threads.TRANSACT;
import static dev.servicescope.internal.replay.diagnosis.Threads.frames;
import static dev.servicescope.internal.replay.diagnosis.Threads.main;
import static dev.servicescope.internal.replay.diagnosis.Threads.nativeFrame;
import static dev.servicescope.internal.replay.diagnosis.Threads.thread;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnrCauseTest {
    private static final String PARKED = "jdk.internal.misc.Unsafe.park java.util.concurrent.locks.LockSupport.park ";

    private static Finding stuckIn(String mainThread) {
        return log().anr(EXECUTING).dump(mainThread).only();
    }

    @ParameterizedTest
    @CsvSource({
        "Sleeping, java.lang.Thread.sleep, sleep-or-wait",
        "Waiting, " + PARKED + "java.util.concurrent.CountDownLatch.await, sleep-or-wait",
        "TimedWaiting, " + PARKED + "kotlinx.coroutines.BlockingCoroutine.joinBlocking, sleep-or-wait",
        "Waiting, " + PARKED + "java.util.concurrent.locks.ReentrantLock.lock, lock-contention",
        "Waiting, " + PARKED
                + "java.util.concurrent.CountDownLatch.await android.app.QueuedWork.waitToFinish, shared-prefs-flush",
        "Native, java.io.FileDescriptor.sync android.app.QueuedWork.processPendingWork, shared-prefs-flush",
        "Waiting, java.lang.Object.wait android.app.SharedPreferencesImpl.awaitLoadedLocked, shared-prefs-flush",
        "Native, libcore.io.Linux.readBytes libcore.io.IoBridge.read java.io.FileInputStream.read, disk-io",
        "Native, android.database.sqlite.SQLiteConnection.nativeExecuteForCursorWindow, disk-io",
        "Native, java.net.SocketInputStream.socketRead0 okio.InputStreamSource.read, network-io",
        "Native, " + TRANSACT + " android.content.ContentProviderProxy.query, binder-call",
        "WaitingForGcToComplete, java.util.Arrays.copyOf, memory-pressure",
        "Runnable, java.util.regex.Matcher.find, main-thread-busy",
    })
    void theFramesThatTheAppCalledNameTheCause(String state, String top, String cause) {
        Finding finding = stuckIn(main(state, top, "com.shop.Orders.load", IN_START));

        assertThat(verdict(finding)).startsWith("anr-service " + cause + " ");
        assertThat(finding.callback()).isEqualTo("onStartCommand");
        assertThat(finding.blame()).isEqualTo("com.shop.Orders.load(Source.java:7)");
    }

    @ParameterizedTest
    @CsvSource({
        "fsync, disk-io",
        "recvfrom, network-io",
        "pthread_mutex_lock, lock-contention",
        "pthread_cond_wait, sleep-or-wait",
        "android::IPCThreadState::transact, binder-call",
    })
    void theNativeFramesAboveAJniCallTellWhatItDoes(String symbol, String cause) {
        Finding finding = stuckIn(
                main("Native", nativeFrame("/system/lib64/libc.so", symbol), "com.shop.Engine.open", IN_CREATE));

        assertThat(verdict(finding)).startsWith("anr-service " + cause + " ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Executing service com.shop/.Sync | anr-service",
                "Broadcast of Intent { act=android.intent.action.SCREEN_OFF } | anr-broadcast",
                "Input dispatching timed out (Application does not have a focused window) | anr-input",
                "ContentProvider not responding | anr-provider",
                "No response to onStopJob | anr-job",
                "Process ProcessRecord{1f 2054:com.shop/u0a77} failed to complete startup | anr-startup",
                "App requested: buffer stuck | anr-other",
            })
    void theStatedReasonGivesTheKind(String reason, String kind) {
        assertThat(log().anr(reason).only().kind().id()).isEqualTo(kind);
    }

    @Test
    void anIdleStackIsALateSnapshot() {
        Finding finding =
                stuckIn(IDLE + "\n\n" + thread("worker", 9, "Sleeping", "java.lang.Thread.sleep com.shop.Poll.run"));

        assertThat(verdict(finding)).isEqualTo("anr-service unknown low");
        assertThat(finding.blame()).isNull();
    }

    @Test
    void aBystandersStackIsNeverUsed() {
        Finding finding = log().anr(EXECUTING)
                .dumpOf(3000, "com.other", main("Sleeping", "java.lang.Thread.sleep com.other.Nap.take", LOOP))
                .only();

        assertThat(finding.cause()).isEqualTo(Cause.UNKNOWN);
        assertThat(finding.process()).isEqualTo("com.shop");
    }

    @Test
    void aPasteOfSystemServersThreadsIsABystanderToo() {
        assertThat(pasted("ANR " + EXECUTING + "\n\n"
                                + main(
                                        "Native",
                                        "com.android.server.SystemServer.init1 com.android.server.SystemServer.main"))
                        .verdicts())
                .containsExactly("anr-service unknown low");
    }

    @Test
    void theNamedServiceMayOnlyBeQueuedBehindAnother() {
        Finding finding = stuckIn(main(
                "Sleeping",
                "java.lang.Thread.sleep com.shop.Upload.onDestroy android.app.ActivityThread.handleStopService",
                LOOP));

        assertThat(finding.component()).hasToString("com.shop/com.shop.Sync");
        assertThat(finding.callback()).isEqualTo("onDestroy");
        assertThat(finding.summary()).contains("Upload.onDestroy", "Sync was only queued behind it");
    }

    @Test
    void aServiceWhoseOwnCodeIsStuckIsNotSaidToBeQueued() {
        assertThat(stuckIn(main("Sleeping", "java.lang.Thread.sleep com.shop.Cart.pay", LOOP))
                        .summary())
                .contains("only queued");
        assertThat(stuckIn(main("Sleeping", "java.lang.Thread.sleep com.shop.Sync.poll", LOOP))
                        .summary())
                .doesNotContain("only queued");
    }

    @Test
    void aLongWaitMeansABackgroundCaller() {
        assertThat(log().anr(EXECUTING + ", waited 200004ms").only().summary())
                .contains("200 s, the limit for a background caller");
    }

    @Test
    void aLibrarysFrameIsSaidToBeOne() {
        Finding finding = stuckIn(main(
                "Sleeping",
                "java.lang.Thread.sleep com.facebook.Beacon.flush android.os.Handler.handleCallback",
                LOOP));

        assertThat(finding.explanation().fault()).isEqualTo(Explanation.Fault.LIBRARY);
        assertThat(finding.summary()).contains("com.facebook.Beacon, is a library's");
    }

    @Test
    void whatBlockedAStartUpIsMoreSpecificThanItsSlowness() {
        String reason = "Process ProcessRecord{1f 2054:com.shop/u0a77} failed to complete startup";

        assertThat(log().anr(reason)
                        .dump(main("Runnable", IN_APPLICATION))
                        .only()
                        .cause())
                .isEqualTo(Cause.SLOW_APP_START);
        assertThat(log().anr(reason)
                        .dump(main("Native", "java.io.FileDescriptor.sync", IN_APPLICATION))
                        .only()
                        .cause())
                .isEqualTo(Cause.DISK_IO);
    }

    @Test
    void aProviderIsServedOnABinderThread() {
        Finding finding = log().anr("ContentProvider not responding")
                .dump(
                        IDLE,
                        thread(
                                "Binder:2054_1",
                                8,
                                "Sleeping",
                                "java.lang.Thread.sleep com.shop.Files.query android.content.ContentProvider$Transport.query android.os.Binder.execTransact"))
                .only();

        assertThat(finding.cause()).isEqualTo(Cause.SLEEP_OR_WAIT);
        assertThat(finding.blame()).startsWith("com.shop.Files.query");
    }

    @Test
    void aCrashHandlerThatHangsIsNoWait() {
        assertThat(stuckIn(
                                main(
                                        "Waiting",
                                        PARKED
                                                + "com.shop.Reporter.uncaughtException java.lang.Thread.dispatchUncaughtException"))
                        .cause())
                .isEqualTo(Cause.CRASHED_FIRST);
    }

    @Test
    void anEarlierCrashOfTheSameProcessExplainsItsAnr() {
        assertThat(log().crash("java.lang.NullPointerException\n" + frames("com.shop.Cart.onClick", LOOP))
                        .at(7_000)
                        .anr(INPUT)
                        .verdicts())
                .containsExactly("anr-input crashed-first medium");
    }
}
