package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.RECORD;
import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Log.pasted;
import static dev.servicescope.internal.replay.diagnosis.Log.verdict;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_START;
import static dev.servicescope.internal.replay.diagnosis.Threads.LOOP;
import static dev.servicescope.internal.replay.diagnosis.Threads.frames;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrashTest {
    private static final String REFUSED =
            "startForegroundService() not allowed due to mAllowStartForeground false: service com.shop/.Sync";

    private static String inService(String cause) {
        return "java.lang.RuntimeException: Unable to start service com.shop.Sync@1f with null: " + cause + "\n"
                + frames("android.app.ActivityThread.handleServiceArgs", LOOP) + "\nCaused by: " + cause + "\n"
                + frames("com.shop.Notice.show", IN_START);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "java.lang.NullPointerException: no intent | service-crash | null Intent",
                "android.app.ForegroundServiceStartNotAllowedException: Service.startForeground() not allowed due to mAllowStartForeground false: service com.shop/.Sync | fgs-not-allowed | sticky service",
                "android.app.ForegroundServiceStartNotAllowedException: Time limit already exhausted for foreground service type dataSync | fgs-not-allowed | allowance",
                "android.app.MissingForegroundServiceTypeException: Starting FGS without a type | fgs-type | foregroundServiceType",
                "java.lang.SecurityException: Starting FGS with type camera requires permissions: [android.permission.FOREGROUND_SERVICE_CAMERA] [android.permission.CAMERA] | fgs-type | Declare FOREGROUND_SERVICE_CAMERA",
                "java.lang.IllegalArgumentException: foregroundServiceType 0x08 is not a subset of foregroundServiceType attribute 0x01 | fgs-type | FOREGROUND_SERVICE_LOCATION",
                "java.lang.IllegalStateException: Not allowed to start service Intent { cmp=com.shop/.Sync }: app is in background | background-start-denied | WorkManager",
                "java.lang.IllegalArgumentException: Service not registered: com.shop.Sync$1@2e | unbind-error | same Context",
            })
    void theCauseUnderTheWrapperGivesTheKind(String cause, String kind, String fix) {
        Finding finding = log().crash(inService(cause)).only();

        assertThat(verdict(finding)).isEqualTo(kind + " error");
        assertThat(finding.component()).hasToString("com.shop/com.shop.Sync");
        assertThat(finding.callback()).isEqualTo("onStartCommand");
        assertThat(finding.blame()).startsWith("com.shop.Notice.show");
        assertThat(finding.fix()).contains(fix);
    }

    @ParameterizedTest
    @CsvSource({
        "java.lang.SecurityException, android.app.IActivityManager$Stub$Proxy.setServiceForeground, fgs-type",
        "java.lang.IllegalStateException, android.app.ContextImpl.startServiceCommon, background-start-denied",
        "java.lang.IllegalArgumentException, android.app.LoadedApk.forgetServiceDispatcher, unbind-error",
    })
    void aReportWithNoMessagesIsToldByItsFrames(String type, String thrower, String kind) {
        assertThat(pasted("Exception " + type + ":\n" + frames(thrower, "com.shop.Cart.pay", LOOP))
                        .verdicts())
                .containsExactly(kind + " error");
    }

    @Test
    void aBadChannelIsNamed() {
        Finding finding = log().crash(
                        "android.app.RemoteServiceException: Bad notification for startForeground: java.lang.RuntimeException:"
                                + " invalid channel for service notification: Notification(channel=orders pri=0)\n"
                                + frames(LOOP))
                .only();

        assertThat(finding.kind()).isEqualTo(Kind.FGS_BAD_NOTIFICATION);
        assertThat(finding.summary()).contains("\"orders\"");
    }

    @Test
    void aShortServiceThatOverrunsIsOneTimeoutAndNoAnr() {
        String reason =
                "A foreground service of FOREGROUND_SERVICE_TYPE_SHORT_SERVICE did not stop within a timeout: ComponentInfo{com.shop/com.shop.Sync}";
        Finding finding = log().system("Short FGS timed out: " + RECORD)
                .at(10_000)
                .system("Short FGS ANR'ed: " + RECORD)
                .anrEvent(reason)
                .at(12_000)
                .anr(reason)
                .only();

        assertThat(verdict(finding)).isEqualTo("fgs-timeout error");
        assertThat(finding.fix()).contains("onTimeout(int)");
    }

    @Test
    void aRefusalIsAsGraveAsWhatTheAppMadeOfIt() {
        String exception = "android.app.ForegroundServiceStartNotAllowedException: " + REFUSED + "\n"
                + frames("com.shop.Push.onReceive");

        assertThat(log().system(REFUSED).verdicts()).containsExactly("fgs-not-allowed info");
        assertThat(log().system(REFUSED).at(4).appError("Push", exception).verdicts())
                .containsExactly("fgs-not-allowed warning");
        assertThat(log().system(REFUSED)
                        .at(4)
                        .crash(exception)
                        .at(9)
                        .event(
                                "am_crash",
                                "2054,0,com.shop,1,android.app.ForegroundServiceStartNotAllowedException," + REFUSED
                                        + ",Push.java,7")
                        .verdicts())
                .containsExactly("fgs-not-allowed error");
    }

    @Test
    void aLeakBlamesTheCodeThatBound() {
        String leak =
                "Activity com.shop.Cart has leaked ServiceConnection com.shop.Cart$1@2e that was originally bound here";
        Finding finding = log().launched()
                .appError(
                        "ActivityThread",
                        leak + "\nandroid.app.ServiceConnectionLeaked: " + leak + "\n"
                                + frames("android.content.ContextWrapper.bindService com.shop.Cart.onStart"))
                .only();

        assertThat(verdict(finding)).isEqualTo("connection-leak warning");
        assertThat(finding.component()).hasToString("com.shop/com.shop.Cart");
        assertThat(finding.blame()).startsWith("com.shop.Cart.onStart");
    }

    private static Log crashes(int count, long apartMs) {
        Log log = log();
        for (int each = 0; each < count; each++) {
            log.pid(3_000 + each)
                    .at(each * apartMs)
                    .launched()
                    .at(each * apartMs + 500)
                    .crash(inService("java.lang.ArithmeticException"))
                    .died()
                    .restartIn(1_000);
        }
        return log;
    }

    @Test
    void threeCrashesInSuccessionAreOneLoop() {
        assertThat(crashes(2, 4_000).verdicts()).containsExactly("service-crash error", "service-crash error");
        assertThat(crashes(3, 3_600_000).verdicts()).hasSize(3);
        assertThat(crashes(5, 4_000).only().summary()).startsWith("Sync crashed 5 times in a row within 16 s");
    }

    @Test
    void theEventLogAloneShowsALoop() {
        Log log = log();
        for (int pid = 3_000; pid < 3_003; pid++) {
            log.at((pid - 3_000) * 5_000L)
                    .event("am_schedule_service_restart", "0,com.shop/.Sync,1000")
                    .event("am_proc_start", "0," + pid + ",10077,com.shop,service,com.shop/.Sync")
                    .event("am_crash", pid + ",0,com.shop,1,java.lang.IllegalStateException,no config,Sync.java,40");
        }

        assertThat(log.verdicts()).containsExactly("restart-loop error");
    }

    @Test
    void aCrashOutsideAnyServiceIsNoFinding() {
        assertThat(log().crash("java.lang.NullPointerException\n"
                                + frames("com.shop.Cart.onCreate android.app.Activity.performCreate", LOOP))
                        .died()
                        .restartIn(1_000)
                        .verdicts())
                .isEmpty();
    }

    @Test
    void aCrashThatOnlyTheAppsOwnReporterLoggedIsStillACrash() {
        String crash = inService("java.lang.ArithmeticException");

        assertThat(log().appError("Reporter", crash).verdicts()).containsExactly("service-crash error");
        assertThat(log().appError("Reporter", crash).at(3_000).crash(crash).verdicts())
                .hasSize(1);
    }

    @Test
    void aMentionOfAnExceptionIsNoFinding() {
        assertThat(log().app("Sync", "guarding against ForegroundServiceStartNotAllowedException")
                        .app("Watchdog", "no ANR in com.shop today")
                        .verdicts())
                .isEmpty();
    }

    @Test
    void restartsAfterLowMemoryKillsAreOnlyWorthANote() {
        Log log = log();
        for (int each = 0; each < 4; each++) {
            log.pid(3_000 + each)
                    .at(each * 20_000L)
                    .launched()
                    .at(each * 20_000L + 9_000)
                    .app(
                            "lowmemorykiller",
                            "Kill 'com.shop' (" + (3_000 + each)
                                    + "), uid 10077, oom_score_adj 500 to free 81000kB rss, 0kB swap")
                    .died()
                    .restartIn(1_000);
        }

        assertThat(log.verdicts()).containsExactly("repeated-kills info");
    }
}
