package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.RECORD;
import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Threads.LOOP;
import static dev.servicescope.internal.replay.diagnosis.Threads.frames;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Finding;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Services that are killed or not found, and what is no finding. */
class QuietFailuresTest {
    private static final String IDLE = "Stopping service due to app idle: u0a77 -1m2s3ms com.shop/.Sync";
    private static final String NOT_FOUND =
            "Unable to start service Intent { act=com.bank.PAY pkg=com.bank } U=0: not found";

    private static Log busyDevice() {
        Log log = log();
        for (int each = 0; each < 5; each++) {
            log.system("Start proc " + (3_000 + each) + ":com.other" + each + "/u0a1 for broadcast");
        }
        return log;
    }

    @Test
    void anIdleStopIsAWarningOnlyWhereTheCaptureIsAboutItsApp() {
        assertThat(log().launched().system(IDLE).verdicts()).containsExactly("service-killed warning");
        assertThat(busyDevice().system(IDLE).verdicts()).containsExactly("service-killed info");
        assertThat(busyDevice()
                        .system(IDLE)
                        .with(new Diagnosis.Options("com.shop", List.of()))
                        .verdicts())
                .containsExactly("service-killed warning");
    }

    @Test
    void aKillIsAFindingUnlessItIsRoutine() {
        String killing = "Killing 2054:com.shop/u0a77 (adj 200): ";

        assertThat(log().launched()
                        .system(killing + "remove task")
                        .restartIn(1_000)
                        .verdicts())
                .isEmpty();
        assertThat(log().launched()
                        .system(killing + "excessive cpu 9 during 30")
                        .restartIn(1_000)
                        .only()
                        .title())
                .isEqualTo("Sync was killed for using CPU in the background");
        assertThat(log().system(killing + "stop com.shop due to OneKeyClean")
                        .system("Force stopping service " + RECORD)
                        .only()
                        .title())
                .isEqualTo("Sync was killed by the vendor's cleaner");
    }

    @Test
    void packageVisibilityIsBlamedOnlyForTheSameTarget() {
        String blocked = "interaction: PackageSetting{1f com.shop/10077} -> PackageSetting{2e %s/10090} BLOCKED";
        Finding hidden = log().app("AppsFilter", blocked.formatted("com.bank"))
                .system(NOT_FOUND)
                .only();

        assertThat(hidden.process()).isEqualTo("com.shop");
        assertThat(hidden.fix()).startsWith("Add <queries><package android:name=\"com.bank\"/>");
        assertThat(log().app("AppsFilter", blocked.formatted("com.other"))
                        .system(NOT_FOUND)
                        .only()
                        .fix())
                .startsWith("Check");
    }

    @Test
    void aChosenAppKeepsTheCallsThatDidNotFindIt() {
        assertThat(busyDevice()
                        .system(NOT_FOUND)
                        .with(new Diagnosis.Options("com.bank", List.of()))
                        .verdicts())
                .containsExactly("service-not-found warning");
        assertThat(busyDevice()
                        .system(NOT_FOUND)
                        .with(new Diagnosis.Options("com.shop", List.of()))
                        .verdicts())
                .isEmpty();
    }

    @Test
    void theSystemsOwnFailedUnbindIsNoFinding() {
        String unbind = "java.lang.IllegalArgumentException: Service not registered: Connector@41";

        assertThat(log().launched().pid(1_000).appError("Connector", unbind).verdicts())
                .isEmpty();
        assertThat(log().launched().appError("Connector", unbind).verdicts()).containsExactly("unbind-error warning");
    }

    @Test
    void aDeniedEventWithAnAllowingCodeIsAboutTheType() {
        String event = "0,com.shop/.Sync,1,%s,34,34,0,0,0,0,UNKNOWN,0";

        assertThat(log().event("am_foreground_service_denied", event.formatted("PROC_STATE_TOP"))
                        .verdicts())
                .containsExactly("fgs-type info");
        assertThat(log().event("am_foreground_service_denied", event.formatted("DENIED"))
                        .verdicts())
                .containsExactly("fgs-not-allowed info");
    }

    private static Log thrice(String launch, String stack, long restartMs) {
        Log log = log();
        for (int pid = 3_000; pid < 3_003; pid++) {
            log.pid(pid)
                    .at((pid - 3_000) * 5_000L)
                    .system("Start proc " + pid + ":com.shop/u0a77 for " + launch)
                    .crash("java.lang.IllegalStateException: no. " + pid + "\n" + frames(stack, LOOP))
                    .died()
                    .restartIn(restartMs);
        }
        return log;
    }

    @Test
    void crashesOfAScreenAreCountedAndPutNoServiceInALoop() {
        try (Analysis analysis = thrice(
                        "service {com.shop/com.shop.Sync}", "com.shop.Cart.pay android.view.View.performClick", 1_000)
                .analysis()) {
            assertThat(analysis.findings()).isEmpty();
            assertThat(analysis.otherFailures()).singleElement().satisfies(crash -> {
                assertThat(crash.count()).isEqualTo(3);
                assertThat(crash.process()).isEqualTo("com.shop");
                assertThat(crash.blame()).startsWith("com.shop.Cart.pay");
            });
        }
    }

    @Test
    void notStickyIsAdvisedOnlyWhereOnStartCommandHasReturned() {
        String launch = "service {com.shop/com.shop.Sync}";

        assertThat(thrice(launch, "com.shop.Sync$1.run", 1_000).only().fix()).contains("START_NOT_STICKY");
        assertThat(thrice(launch, "com.shop.Sync.onCreate android.app.ActivityThread.handleCreateService", 1_000)
                        .only()
                        .fix())
                .doesNotContain("START_NOT_STICKY");
    }

    @Test
    void aPersistentAppLoopsThoughItIsLaunchedForNoService() {
        Finding loop = thrice(
                        "restart com.shop", "com.shop.App.onCreate android.app.ActivityThread.handleBindApplication", 0)
                .only();

        assertThat(loop.summary()).contains("3 times", "start-up");
        assertThat(loop.fix()).contains("persistent").doesNotContain("START_NOT_STICKY");
    }
}
