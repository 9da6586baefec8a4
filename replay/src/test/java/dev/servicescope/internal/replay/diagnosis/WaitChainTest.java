package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.EXECUTING;
import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Log.verdict;
import static dev.servicescope.internal.replay.diagnosis.Threads.IDLE;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_CREATE;
import static dev.servicescope.internal.replay.diagnosis.Threads.TRANSACT;
import static dev.servicescope.internal.replay.diagnosis.Threads.holds;
import static dev.servicescope.internal.replay.diagnosis.Threads.main;
import static dev.servicescope.internal.replay.diagnosis.Threads.thread;
import static dev.servicescope.internal.replay.diagnosis.Threads.wants;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import java.util.List;
import org.junit.jupiter.api.Test;

class WaitChainTest {
    private static final String JUST_NOW =
            "------ VM TRACES JUST NOW (/data/anr/traces.txt.bugreport: 2024-05-06 10:00:00) ------";
    private static final String MAIN_WANTS_1 =
            main("Blocked", "com.shop.Stock.count", wants(1, 7), IN_CREATE, holds(2));
    private static final String WORKER_WANTS_2 =
            thread("loader", 7, "Blocked", "com.shop.Stock.notify", wants(2, 1), "com.shop.Stock.load", holds(1));

    private static List<String> chainOf(Finding finding) {
        return finding.explanation().waitChain().stream()
                .map(Explanation.Wait::thread)
                .toList();
    }

    @Test
    void theWaitIsFollowedToItsRoot() {
        Finding finding = log().anr(EXECUTING)
                .dump(
                        MAIN_WANTS_1,
                        thread(
                                "loader",
                                7,
                                "Blocked",
                                "com.shop.Api.token",
                                wants(3, 8),
                                "com.shop.Stock.load",
                                holds(1)),
                        thread(
                                "login",
                                8,
                                "Native",
                                "java.net.SocketInputStream.socketRead0 com.shop.Api.login",
                                holds(3)))
                .only();

        assertThat(verdict(finding)).isEqualTo("anr-service lock-contention high");
        assertThat(chainOf(finding)).containsExactly("main", "loader", "login");
        assertThat(finding.contributing()).containsExactly(Cause.NETWORK_IO);
    }

    @Test
    void aCycleIsADeadlock() {
        assertThat(log().anr(EXECUTING).dump(MAIN_WANTS_1, WORKER_WANTS_2).verdicts())
                .containsExactly("anr-service deadlock high");
    }

    @Test
    void aCycleThatTheMainThreadDoesNotWaitForIsNotItsCause() {
        String other = thread("saver", 8, "Blocked", "com.shop.Stock.save", wants(1, 7), holds(2));
        String loader = thread("loader", 7, "Blocked", "com.shop.Stock.notify", wants(2, 8), holds(1));

        assertThat(log().anr(EXECUTING).dump(IDLE, loader, other).verdicts())
                .containsExactly("anr-service unknown low");
    }

    @Test
    void aClassThatAnotherThreadInitialisesIsALock() {
        Finding finding = log().anr(EXECUTING)
                .dump(
                        main(
                                "Waiting",
                                "com.shop.Cart.open",
                                "- waiting on <0x05> (a java.lang.Class<com.shop.Config>)",
                                IN_CREATE),
                        thread("warm-up", 7, "Native", "java.io.FileInputStream.read com.shop.Config.<clinit>"))
                .only();

        assertThat(finding.cause()).isEqualTo(Cause.LOCK_CONTENTION);
        assertThat(chainOf(finding)).containsExactly("main", "warm-up");
    }

    @Test
    void aCycleCanRunThroughAnotherProcess() {
        Finding finding = log().anr(EXECUTING)
                .dump(
                        main(
                                "Native",
                                TRANSACT,
                                "com.shop.IPay$Stub$Proxy.charge com.shop.Cart.pay",
                                holds(1),
                                IN_CREATE),
                        thread(
                                "Binder:2054_1",
                                8,
                                "Blocked",
                                "com.shop.Cart$1.onPaid",
                                wants(1, 1),
                                "com.shop.IPaid$Stub.onTransact"))
                .dumpOf(
                        2100,
                        "com.shop:pay",
                        IDLE,
                        thread(
                                "Binder:2100_1",
                                8,
                                "Native",
                                TRANSACT,
                                "com.shop.IPaid$Stub$Proxy.onPaid com.shop.Pay$1.charge com.shop.IPay$Stub.onTransact"))
                .only();

        assertThat(finding.cause()).isEqualTo(Cause.DEADLOCK);
        assertThat(chainOf(finding)).containsExactly("main", "Binder:2100_1", "Binder:2054_1");
    }

    @Test
    void aDeadlockWithNoAnrIsAHang() {
        assertThat(log().raw(JUST_NOW).dump(MAIN_WANTS_1, WORKER_WANTS_2).verdicts())
                .containsExactly("hang deadlock high");
    }

    @Test
    void aMainThreadThatIsMerelyBlockedIsNoHang() {
        assertThat(log().raw(JUST_NOW)
                        .dump(MAIN_WANTS_1, thread("loader", 7, "Runnable", "com.shop.Stock.load", holds(1)))
                        .verdicts())
                .isEmpty();
    }

    @Test
    void aLaterDumpOfTheSameDeadlockExplainsTheAnrAndIsNoSecondFinding() {
        assertThat(log().anr(EXECUTING)
                        .at(90_000)
                        .raw(JUST_NOW)
                        .dump(MAIN_WANTS_1, WORKER_WANTS_2)
                        .verdicts())
                .containsExactly("anr-service deadlock high");
    }
}
