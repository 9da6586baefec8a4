package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.EXECUTING;
import static dev.servicescope.internal.replay.diagnosis.Log.INPUT;
import static dev.servicescope.internal.replay.diagnosis.Log.NOT_STARTED;
import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Log.pasted;
import static dev.servicescope.internal.replay.diagnosis.Log.verdict;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_START;
import static dev.servicescope.internal.replay.diagnosis.Threads.LOOP;
import static dev.servicescope.internal.replay.diagnosis.Threads.TRANSACT;
import static dev.servicescope.internal.replay.diagnosis.Threads.frames;
import static dev.servicescope.internal.replay.diagnosis.Threads.holds;
import static dev.servicescope.internal.replay.diagnosis.Threads.main;
import static dev.servicescope.internal.replay.diagnosis.Threads.thread;
import static dev.servicescope.internal.replay.diagnosis.Threads.wants;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StallAdviceTest {
    private static String fixFor(String state, String... stack) {
        return log().anr(INPUT).dump(main(state, stack)).only().fix();
    }

    private static String fixForMissed(String service) {
        return pasted("android.app.RemoteServiceException: " + NOT_STARTED.replace("com.shop/.Sync", service) + "\n"
                        + frames(LOOP))
                .only()
                .fix();
    }

    @ParameterizedTest
    @CsvSource({
        "android.graphics.Canvas.drawPath com.shop.Chart.onDraw android.view.View.draw, must stay on the main thread",
        "com.shop.Curve.fit com.shop.Chart.onDraw android.view.View.draw, Prepare its result beforehand",
        "android.view.LayoutInflater.inflate com.shop.Cart.onCreate, inflate fewer",
        "android.view.View.measure android.view.ViewRootImpl.performTraversals, must stay on the main thread",
        "com.bumptech.glide.Glide.get, cannot edit",
        "java.util.HashMap.put android.app.ResourcesManager.apply, Android does this itself",
        "com.shop.Cart_MembersInjector.injectDb com.shop.Cart.onCreate, Lazy",
        "android.webkit.WebViewFactory.getProvider android.webkit.WebView.<init> com.shop.Help.open, warm it up"
    })
    void workThatCannotMoveIsNotToldTo(String stack, String advice) {
        assertThat(fixFor("Runnable", stack, LOOP)).contains(advice).doesNotContain("Move ");
    }

    @Test
    void workThatATouchSetOffCanMove() {
        assertThat(fixFor("Runnable", "com.shop.Orders.sort android.view.View.performClick", LOOP))
                .startsWith("Move the work in Orders.sort");
    }

    @Test
    void aCallThatAndroidMakesIsNotTheAppsToMove() {
        assertThat(fixFor(
                        "Native",
                        TRANSACT,
                        "android.view.IWindowSession$Stub$Proxy.relayout android.view.ViewRootImpl.relayoutWindow",
                        LOOP))
                .contains("cannot move it");
    }

    @Test
    void aLockThatALibraryHoldsIsNotTheAppsToShorten() {
        String fix = log().anr(INPUT)
                .dump(
                        main("Blocked", "com.google.ads.Ads.load", wants(1, 9), "com.shop.Cart.show", LOOP),
                        thread("ads", 9, "Runnable", "com.google.ads.Ads.init", holds(1)))
                .only()
                .fix();

        assertThat(fix).contains("move the call in Cart.show").doesNotContain("outside the lock");
    }

    @Test
    void theSlowWorkIsAtTheEndOfAChainOfLocks() {
        String fix = log().anr(INPUT)
                .dump(
                        main("Blocked", "com.shop.Cart.show", wants(1, 9), LOOP),
                        thread("a", 9, "Blocked", "com.shop.Queue.add", wants(2, 10), holds(1)),
                        thread("b", 10, "Native", "java.net.SocketInputStream.read com.shop.Queue.push", holds(2)))
                .only()
                .fix();

        assertThat(fix).contains("the slow work in Queue.push");
    }

    @Test
    void aKernelStateAloneShowsNoFileWorkToMove() {
        String stuck = main("Native", "com.shop.Engine.init", LOOP).replaceFirst("\n", "\n  | state=D\n");

        assertThat(log().anr(INPUT).dump(stuck).only().fix())
                .contains("no file call")
                .doesNotContain("Move ");
    }

    @Test
    void waitingForADebuggerIsNoSlowStart() {
        assertThat(fixFor(
                        "Sleeping",
                        "java.lang.Thread.sleep android.os.Debug.waitForDebugger android.app.ActivityThread.handleBindApplication",
                        LOOP))
                .contains("clear-debug-app");
    }

    @Test
    void receiverAdviceNeedsAReceiverOnTheStack() {
        String reason = "Broadcast of Intent { cmp=com.shop/.Tick }";

        assertThat(log().anr(reason)
                        .dump(main("Sleeping", "java.lang.Thread.sleep com.shop.Tick.onReceive", LOOP))
                        .only()
                        .fix())
                .contains("receiver");
        assertThat(log().anr(reason)
                        .dump(main("Sleeping", "java.lang.Thread.sleep", IN_START))
                        .only()
                        .fix())
                .doesNotContain("receiver");
    }

    @Test
    void aLibrarysServiceIsNotTheAppsToEdit() {
        assertThat(fixForMissed("com.shop/androidx.work.impl.foreground.SystemForegroundService"))
                .contains("setForeground")
                .doesNotContain("onStartCommand");
        assertThat(fixForMissed("com.shop/com.google.maps.GuideService"))
                .contains("cannot edit")
                .doesNotContain("onStartCommand");
        assertThat(fixForMissed("com.shop/.Sync c:com.shop"))
                .contains("onStartCommand")
                .doesNotContain("not in this app");
        assertThat(fixForMissed("com.shop/.Sync c:com.remote")).contains("is in com.remote");
    }

    @Test
    void anAppMissingFromTheCpuListHasNoShare() {
        Finding finding = log().anr(
                        EXECUTING,
                        "CPU usage from 9000ms to 0ms ago:",
                        "  70% 300/com.maps: 60% user + 10% kernel",
                        "97% TOTAL: 80% user + 17% kernel")
                .only();

        assertThat(verdict(finding)).isEqualTo("anr-service cpu-starvation medium");
        assertThat(finding.summary()).doesNotContain("this app 0");
    }

    @Test
    void theDeadlineBarTellsWhatTheVerdictTells() {
        Finding finding = log().at(30_000)
                .anrEvent(EXECUTING + ", waited 20001ms")
                .dump(main("Sleeping", "java.lang.Thread.sleep", IN_START))
                .at(35_000)
                .app("Choreographer", "Skipped 1600 frames!")
                .only();

        assertThat(finding.explanation().deadline().parts())
                .extracting(Explanation.Part::label)
                .containsExactly("sleeping in Sync.onStartCommand");
    }

    @Test
    void aLockThatAndroidWaitsForIsItsHoldersFault() {
        Finding finding = log().anr(INPUT)
                .dump(main("Blocked", "android.os.MessageQueue.next", wants(1, 26), "android.os.Looper.loop"))
                .only();

        assertThat(finding.fix()).contains("the thread that holds the lock").doesNotContain("overloaded");
        assertThat(finding.missing()).anyMatch(line -> line.contains("not only the main one"));
    }

    @ParameterizedTest
    @CsvSource({"900000000, LOW, Most of the wait", "9000000000, MEDIUM, Move the work", "0, MEDIUM, Move the work"})
    void aThreadThatHasHardlyRunDidNotComputeForTheWholeWait(long ranNanos, Finding.Confidence confidence, String fix) {
        Finding finding = log().anr(INPUT)
                .dump("\"main\" prio=5 tid=1 Runnable\n  | state=R schedstat=( " + ranNanos
                        + " 0 0 ) utm=0 stm=0 core=1 HZ=100\n" + frames("com.shop.Orders.sort", LOOP))
                .only();

        assertThat(finding.confidence()).isEqualTo(confidence);
        assertThat(finding.fix()).startsWith(fix);
    }

    @Test
    void codeThatADebuggerStoppedInIsNotBlamed() {
        Finding finding = log().anr(INPUT)
                .dump(main(
                        "Sleeping", "java.lang.Thread.sleep android.os.Debug.waitForDebugger com.shop.Cart.show", LOOP))
                .only();

        assertThat(finding.title()).contains("debugger");
        assertThat(finding.explanation().stack()).isNotEmpty().noneMatch(Explanation.ShownFrame::blamed);
        assertThat(finding.blame()).isNull();
    }

    @Test
    void aReceiverIsToldOfWorkManagerEvenWhenTheAnrGivesNoReason() {
        assertThat(log().anr("")
                        .dump(main(
                                "Runnable", "com.shop.Alarm.onReceive android.app.ActivityThread.handleReceiver", LOOP))
                        .only()
                        .fix())
                .contains("hand long work to WorkManager");
    }

    @Test
    void aPluginsServiceIsNotTheAppsToEdit() {
        assertThat(fixForMissed("com.shop/id.flutter.flutter_background_service.BackgroundService"))
                .contains("only logs a SecurityException")
                .doesNotContain("first in onStartCommand");
    }

    private static Finding blockedStartUp(long queuedNanos) {
        return log().anr("Process ProcessRecord{ff38944 2054:com.shop/u0a77} failed to complete startup")
                .dump("\"main\" prio=5 tid=1 Blocked\n  | state=S schedstat=( 900000000 " + queuedNanos
                        + " 9 ) utm=0 stm=0 core=1 HZ=100\n"
                        + frames("com.shop.Stock.load", wants(1, 9), Threads.IN_APPLICATION))
                .only();
    }

    @Test
    void aBlockedStartUpKeepsItsFingerprintOnAStarvedDevice() {
        Finding quiet = blockedStartUp(0);
        Finding starved = blockedStartUp(30_000_000_000L);

        assertThat(verdict(quiet)).contains("lock-contention");
        assertThat(verdict(starved)).contains("slow-app-start");
        assertThat(starved.fingerprint()).isEqualTo(quiet.fingerprint());
        assertThat(starved.explanation().reasonsFor()).anyMatch(reason -> reason.contains("for a CPU"));
    }
}
