package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Log.verdict;
import static dev.servicescope.internal.replay.diagnosis.Threads.LOOP;
import static dev.servicescope.internal.replay.diagnosis.Threads.frames;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.finding.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class AdviceTest {
    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "/advice.txt", delimiterString = " | ")
    void theAdviceHoldsForTheCrash(
            String name, String exception, String stack, String kind, String says, String never) {
        Finding finding = log().crash(exception + "\n" + frames(stack, LOOP)).only();

        assertThat(verdict(finding)).isEqualTo(kind + " error");
        assertThat(finding.title() + " " + finding.summary() + " " + finding.fix())
                .contains(says)
                .doesNotContain(never);
    }

    @Test
    void theSystemsLineTellsWhyABindWasRefused() {
        Finding finding = log().system(
                        "Permission Denial: Accessing service com.bank/.Pay from pid=2054, uid=10077 requires com.bank.PAY")
                .crash("java.lang.SecurityException: Not allowed to bind to service Intent { pkg=com.bank }\n"
                        + frames("com.shop.Till.open"))
                .only();

        assertThat(finding.process()).isEqualTo("com.shop");
        assertThat(finding.component()).hasToString("com.bank/com.bank.Pay");
        assertThat(finding.fix()).startsWith("Declare com.bank.PAY");
    }

    @Test
    void aStartByAnotherAppIsToldAsSuch() {
        Finding finding = log().system(
                        "Background start not allowed: service Intent { cmp=com.shop/.Sync } to com.shop/.Sync from pid=5120 uid=10099 pkg=com.macro startFg?=false")
                .only();

        assertThat(finding.summary()).startsWith("The app com.macro called startService()");
    }

    @Test
    void aLoggedExceptionIsNotCalledCaughtWhenTheProcessEndsAtOnce() {
        String refused = "java.lang.IllegalStateException: Not allowed to start service Intent { cmp=com.shop/.Sync }\n"
                + frames("com.shop.Cart.pay");

        assertThat(log().appError("Cart", refused).at(60_000).died().only().summary())
                .contains("caught the exception");
        assertThat(log().appError("Cart", refused).at(40).died().only().summary())
                .contains("ended 40 ms later")
                .doesNotContain("caught");
    }

    @Test
    void anUnbindInsidePlayServicesNeedsNoChange() {
        Finding finding = log().appError(
                        "Tracker",
                        "java.lang.IllegalArgumentException: Service not registered: q@1f\n"
                                + frames("android.app.ContextImpl.unbindService")
                                + "\n\tat q.a(:com.google.android.gms.dynamite@1:1)")
                .only();

        assertThat(finding.fix()).startsWith("Nothing in the app");
    }
}
