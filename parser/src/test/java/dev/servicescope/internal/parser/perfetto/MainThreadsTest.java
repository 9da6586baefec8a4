package dev.servicescope.internal.parser.perfetto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.evidence.TraceEvidence.MainThread;
import dev.servicescope.internal.parser.perfetto.fixture.Incidents;
import dev.servicescope.internal.parser.perfetto.processor.TraceProcessor;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MainThreadsTest {
    private final Incidents incident = new Incidents();

    private List<String> spansOverASecond() {
        return LogClock.all(MainThread.class, LogClock.alone(incident.bytes())).stream()
                .filter(thread -> thread.pid() == Incidents.APP)
                .flatMap(thread -> thread.spans().stream())
                .filter(span -> span.durationMicros() >= 1_000_000)
                .map(span -> span.durationMicros() / 1_000_000 + " s " + span.activity() + " " + span.peer() + " "
                        + span.code())
                .toList();
    }

    @Test
    void aLockWaitNamesTheOwnerAndTheBlockedMethod() {
        incident.started(false).waitingForALock().timedOut();

        assertThat(spansOverASecond())
                .containsExactly("23 s LOCK_WAIT order-export com.shop.db.Orders.load(Orders.kt:41)");
    }

    @Test
    void aBinderCallNamesTheServerAndItsMethod() {
        incident.started(false).waitingForABinderCall().timedOut();

        assertThat(spansOverASecond())
                .containsExactly("23 s BINDER_CALL com.wallet AIDL::java::IWallet::balance::server");
    }

    @Test
    void aCallThatIsNeverAnsweredLastsToTheTracesEnd() {
        incident.main.calls(incident.system, 0);
        incident.timers.instant(9_000, "end");

        assertThat(spansOverASecond()).containsExactly("9 s BINDER_CALL system_server null");
    }

    @Test
    void schedulingStatesSplitASlice() {
        incident.main
                .runsUntilPreempted(0, 1_000)
                .slice(0, 11_000, "sync")
                .runsThenReads(3_000, 3_001, 6_001)
                .runs(6_002, 6_003)
                .runs(10_999, 11_001)
                .runs(16_001, 16_002);

        assertThat(spansOverASecond())
                .containsExactly(
                        "1 s RUNNING null sync",
                        "2 s RUNNABLE null sync",
                        "3 s BLOCKED_ON_IO null sync",
                        "4 s SLEEPING null sync",
                        "5 s IDLE null null");
    }

    @Test
    void withoutSchedulingDataNothingIsClaimed() {
        incident.main.slice(0, 3_000, "sync").slice(8_000, 8_001, "next");

        assertThat(spansOverASecond()).containsExactly("3 s UNKNOWN null sync");
    }

    @Test
    void aThreadPastTheBudgetIsNamedInAWarning() {
        try (TraceProcessor trace =
                TraceProcessor.load("t", new ByteArrayInputStream(Incidents.sample()), null, false, text -> {})) {
            MainThreads read = MainThreads.read(trace, Set.of(Incidents.APP), Set.of(), Long.MAX_VALUE, 3);

            assertThat(read.threads()).isEmpty();
            assertThat(read.warnings()).singleElement().asString().contains("main thread of com.shop");
        }
    }
}
