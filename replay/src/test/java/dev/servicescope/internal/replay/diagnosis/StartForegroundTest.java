package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.NOT_STARTED;
import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Log.pasted;
import static dev.servicescope.internal.replay.diagnosis.Log.verdict;
import static dev.servicescope.internal.replay.diagnosis.Threads.IDLE;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_APPLICATION;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_CREATE;
import static dev.servicescope.internal.replay.diagnosis.Threads.LOOP;
import static dev.servicescope.internal.replay.diagnosis.Threads.frames;
import static dev.servicescope.internal.replay.diagnosis.Threads.main;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartForegroundTest {
    @Test
    void aBareCrashCannotTellAndSaysWhatWould() {
        Finding finding = log().crashForNotStarting().only();

        assertThat(verdict(finding)).isEqualTo("fgs-not-started unknown low");
        assertThat(finding.missing()).anyMatch(advice -> advice.contains("adb logcat -b all"));
    }

    @ParameterizedTest
    @CsvSource({"26, 5000", "28, 10000", "31, 10000", "33, 30000", "34, 30000"})
    void aFreeMainThreadAtTheDeadlineNeverCalled(int api, long limit) {
        Finding finding = log().api(api)
                .launched()
                .at(limit + 80)
                .broughtDown()
                .at(limit + 95)
                .crashForNotStarting()
                .only();

        assertThat(finding.cause()).isEqualTo(Cause.NEVER_CALLED);
        assertThat(finding.explanation().deadline())
                .isNotNull()
                .extracting(Explanation.DeadlineUse::limitMs)
                .isEqualTo(limit);
    }

    @Test
    void tenSecondsIsATimeoutOnAndroid12AndAnEarlyStopOnAndroid13() {
        Log log = log().startAllowed().at(10_020).broughtDown().at(10_040).crashForNotStarting();

        assertThat(log.api(31).only().cause()).isEqualTo(Cause.NEVER_CALLED);
        assertThat(log.api(33).only().cause()).isEqualTo(Cause.STOPPED_BEFORE_FOREGROUND);
    }

    @ParameterizedTest
    @CsvSource({"com.shop.Sync, true", "com.shop.Upload, false"})
    void aCallThatThrewIsToldOfItsOwnServiceOnly(String caller, boolean told) {
        Finding finding = log().startAllowed()
                .at(20)
                .appError(
                        "Shop",
                        "java.lang.SecurityException: Starting FGS with type camera\n"
                                + frames("android.app.Service.startForeground " + caller + ".onStartCommand"))
                .at(40)
                .broughtDown()
                .at(60)
                .crashForNotStarting()
                .findings()
                .get(1);

        assertThat(finding.cause()).isEqualTo(Cause.STOPPED_BEFORE_FOREGROUND);
        assertThat(finding.summary().contains("startForeground() threw SecurityException"))
                .isEqualTo(told);
        assertThat(finding.fix().startsWith("Remove the cause of the exception"))
                .isEqualTo(told);
    }

    @Test
    void aStopJustAfterTheStartBlamesTheStarter() {
        Finding finding = log().startAllowed()
                .at(40)
                .broughtDown()
                .at(60)
                .crash(
                        "android.app.RemoteServiceException$ForegroundServiceDidNotStartInTimeException: " + NOT_STARTED
                                + "\n" + frames(LOOP)
                                + "\nCaused by: android.app.StackTrace: Last startServiceCommon() call for this service was made here\n"
                                + frames(
                                        "android.app.ContextImpl.startServiceCommon androidx.core.content.ContextCompat.startForegroundService com.shop.Cart.pay"))
                .only();

        assertThat(verdict(finding)).isEqualTo("fgs-not-started stopped-before-foreground high");
        assertThat(finding.blame()).startsWith("com.shop.Cart.pay");
        assertThat(finding.summary()).contains("40 ms after its start", "started by Cart.pay");
    }

    @Test
    void aProcessYoungerThanAnyDeadlineWasStopped() {
        assertThat(log().launched()
                        .at(700)
                        .broughtDown()
                        .at(720)
                        .crashForNotStarting()
                        .verdicts())
                .containsExactly("fgs-not-started stopped-before-foreground high");
    }

    @Test
    void theAppsOwnLinesStandInForAFilteredSystemLog() {
        assertThat(log().app("Sync", "onStartCommand")
                        .at(15)
                        .app("Sync", "nothing to do, stopSelf")
                        .at(40)
                        .crashForNotStarting()
                        .only()
                        .cause())
                .isEqualTo(Cause.STOPPED_BEFORE_FOREGROUND);
        assertThat(log().app("Sync", "onStartCommand")
                        .at(10_010)
                        .crashForNotStarting()
                        .verdicts())
                .containsExactly("fgs-not-started never-called medium");
    }

    @Test
    void aBringDownWithNoStartInTheLogCannotTell() {
        assertThat(log().api(34).broughtDown().at(20).crashForNotStarting().verdicts())
                .containsExactly("fgs-not-started unknown low");
    }

    @Test
    void upToAndroid10ACrashWithNoAnrBeforeItIsAStop() {
        assertThat(log().api(29).broughtDown().at(20).crashForNotStarting().verdicts())
                .containsExactly("fgs-not-started stopped-before-foreground medium");
    }

    @Test
    void aBringDownOnTheTimersThreadIsATimeout() {
        assertThat(log().api(34)
                        .system("Waited long enough for: ServiceRecord{77 u0 com.other/.Poll}")
                        .at(50_000)
                        .broughtDown()
                        .at(50_020)
                        .crashForNotStarting()
                        .verdicts())
                .containsExactly("fgs-not-started never-called medium");
    }

    @Test
    void aMainThreadThatLogsAllAlongWasFree() {
        Log log = log().api(29);
        for (int second = 0; second < 10; second += 2) {
            log.at(second * 1_000L + 50).app("Player", "tick");
        }

        assertThat(log.at(10_000)
                        .broughtDown()
                        .anrEvent(NOT_STARTED)
                        .dump(IDLE)
                        .at(12_000)
                        .anr(NOT_STARTED)
                        .at(12_050)
                        .crashForNotStarting()
                        .verdicts())
                .containsExactly("fgs-not-started never-called high");
    }

    @Test
    void anIdleStackAloneIsNoCause() {
        assertThat(pasted(NOT_STARTED + "\n\n" + IDLE).verdicts()).containsExactly("fgs-not-started unknown low");
    }

    @Test
    void startUpUsedTheTime() {
        Finding finding = log().api(30)
                .launched()
                .at(10_100)
                .broughtDown()
                .anrEvent(NOT_STARTED)
                .dump(main("Sleeping", "java.lang.Thread.sleep com.shop.Ads.init", IN_APPLICATION))
                .only();

        assertThat(verdict(finding)).isEqualTo("fgs-not-started slow-app-start high");
        assertThat(finding.contributing()).containsExactly(Cause.SLEEP_OR_WAIT);
        assertThat(finding.blame()).startsWith("com.shop.Ads.init");
    }

    @Test
    void onAndroid13TheAnrAndTheCrashTrailTheBringDown() {
        Finding finding = log().api(33)
                .startAllowed()
                .at(30_010)
                .broughtDown()
                .at(40_020)
                .anrEvent(NOT_STARTED)
                .dump(main(
                        "Native",
                        "android.database.sqlite.SQLiteConnection.nativeExecute com.shop.Orders.migrate",
                        IN_CREATE))
                .at(43_000)
                .anr(NOT_STARTED)
                .at(55_000)
                .crashForNotStarting()
                .only();

        assertThat(finding.cause()).isEqualTo(Cause.DISK_IO);
        assertThat(finding.callback()).isEqualTo("onCreate");
        assertThat(finding.time().text()).endsWith("10:00:30.010");
    }

    @Test
    void skippedFramesAcrossTheDeadlineShowABusyThread() {
        assertThat(log().api(31)
                        .startAllowed()
                        .at(10_010)
                        .broughtDown()
                        .at(13_000)
                        .app(
                                "Choreographer",
                                "Skipped 770 frames!  The application may be doing too much work on its main thread.")
                        .at(13_010)
                        .crashForNotStarting()
                        .verdicts())
                .containsExactly("fgs-not-started main-thread-busy medium");
    }

    @Test
    void aContentionLineNamesTheLock() {
        Finding finding = log().api(31)
                .startAllowed()
                .at(10_010)
                .broughtDown()
                .at(12_000)
                .app(
                        "com.shop",
                        "Long monitor contention with owner stock-1 (2070) at void com.shop.Stock.load()(Stock.java:58) waiters=0 in int com.shop.Stock.count() for 11.9s")
                .at(12_010)
                .crashForNotStarting()
                .only();

        assertThat(finding.cause()).isEqualTo(Cause.LOCK_CONTENTION);
        assertThat(finding.summary()).contains("stock-1");
    }

    @Test
    void aSlowColdStartThatCrashesLateIsNotCalledNeverCalled() {
        Finding finding = log().api(31)
                .launched()
                .at(400)
                .app("App", "onCreate begins")
                .at(10_100)
                .broughtDown()
                .at(14_000)
                .app("App", "onCreate ends")
                .at(14_020)
                .app("Sync", "onCreate")
                .at(14_050)
                .crashForNotStarting()
                .only();

        assertThat(finding.cause()).isEqualTo(Cause.SLOW_APP_START);
        assertThat(finding.confidence()).isNotEqualTo(Finding.Confidence.HIGH);
    }

    @Test
    void aStartHandledAfterALongHoldUpIsNoEarlyStop() {
        assertThat(log().at(12_500)
                        .app("Choreographer", "Skipped 748 frames!")
                        .at(12_520)
                        .app("Sync", "onCreate")
                        .at(12_560)
                        .crashForNotStarting()
                        .verdicts())
                .containsExactly("fgs-not-started main-thread-busy medium");
    }

    @Test
    void aThreadThatLogsFromInsideLongWorkIsNotFree() {
        Log log = log().api(29).launched();
        for (int second = 1; second < 10; second += 2) {
            log.at(second * 1_000L).app("Migration", "1000 more rows");
        }

        assertThat(log.at(10_100)
                        .broughtDown()
                        .at(12_000)
                        .anr(NOT_STARTED)
                        .at(19_000)
                        .crashForNotStarting()
                        .verdicts())
                .containsExactly("fgs-not-started main-thread-busy medium");
    }

    @Test
    void aHandlerThatHangsOnThisVeryCrashIsNotItsCause() {
        Finding finding = log().api(33)
                .startAllowed()
                .at(30_010)
                .broughtDown()
                .at(30_030)
                .crashForNotStarting()
                .at(40_020)
                .anrEvent(NOT_STARTED)
                .dump(main("Sleeping", "java.lang.Thread.sleep com.shop.Reporter.uncaughtException"))
                .only();

        assertThat(finding.cause()).isEqualTo(Cause.NEVER_CALLED);
    }

    @Test
    void aCrashThatWaitsMinutesForTheMainThreadIsOfTheSameIncident() {
        assertThat(log().api(34)
                        .startAllowed()
                        .at(30_010)
                        .broughtDown()
                        .at(240_000)
                        .crashForNotStarting()
                        .verdicts())
                .containsExactly("fgs-not-started main-thread-busy medium");
    }

    @ParameterizedTest
    @CsvSource({
        "34, 34000, never-called medium",
        "36, 34000, unknown low",
        "37, 59000, unknown low",
        "36, 30010, never-called medium"
    })
    void fromAndroid16ALongWaitDoesNotShowATimeout(int api, long waited, String verdict) {
        assertThat(log().api(api)
                        .startAllowed()
                        .at(waited)
                        .broughtDown()
                        .at(waited + 20)
                        .crashForNotStarting()
                        .verdicts())
                .containsExactly("fgs-not-started " + verdict);
    }

    @Test
    void aLevelNewerThanAnyKnownIsReadAsTheNewestWithAWarning() {
        try (Analysis analysis = log().api(45)
                .startAllowed()
                .at(30_010)
                .broughtDown()
                .at(30_020)
                .crashForNotStarting()
                .analysis()) {
            assertThat(analysis.capture().warnings()).singleElement().asString().contains("API 45 is newer");
            assertThat(analysis.findings().get(0).summary()).contains("within 30 s");
        }
    }

    @ParameterizedTest
    @CsvSource({"30013, 30000", "41000, 41000", "75000, 60000"})
    void anAnrsFileSaysHowFarTheDeadlineWasExtended(long ran, long limit) {
        Finding finding = log().api(37)
                .raw("Subject: " + NOT_STARTED + "\nTimeout: " + ran + "\nTimeoutStart: 5000\n")
                .at(90_000)
                .dump(IDLE)
                .only();
        assertThat(finding.explanation().deadline())
                .isNotNull()
                .extracting(Explanation.DeadlineUse::limitMs)
                .isEqualTo(limit);
    }

    @Test
    void aBringDownByADeathIsNoFailure() {
        assertThat(log().launched().at(300).died().broughtDown().verdicts()).isEmpty();
    }
}
