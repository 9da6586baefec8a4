package dev.servicescope.internal.replay.scenario.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ServiceState;
import dev.servicescope.internal.replay.scenario.Scenario;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ScenarioRunTest {
    private static History play(String scenario, int level) {
        return ScenarioRun.of(Scenario.parse(scenario), level).analysis().history();
    }

    @Test
    void theStateFollowsTheEnginesRecord() {
        History history = play("""
                service com.shop/.Sync onCreate=2s startForeground=onStartCommand
                at 0s com.shop startForegroundService com.shop/.Sync
                at 3s com.other bindService com.shop/.Sync as c1 flags=AUTO_CREATE
                at 5s com.shop stopService com.shop/.Sync
                at 7s com.other unbindService c1
                """, 34);
        ServiceState creating = history.stateAt(StepLog.at(1_000)).get(0);
        assertThat(creating.executing()).isEqualTo("onCreate");
        assertThat(creating.timers())
                .extracting(ServiceState.Timer::leftMs)
                .containsExactlyInAnyOrder(19_000L, 29_000L);
        ServiceState running = history.stateAt(StepLog.at(4_000)).get(0);
        assertThat(running.foreground()).isTrue();
        assertThat(running.timers()).isEmpty();
        assertThat(running.connections())
                .extracting(ServiceState.Connection::client)
                .containsExactly("com.other");
        assertThat(history.stateAt(StepLog.at(6_000)).get(0).started()).isFalse();
        assertThat(history.stateAt(StepLog.at(7_000))).isEmpty();
    }

    @Test
    void aKilledServiceWaitsForItsRestartAndThenHasANewProcess() {
        History history = play("""
                service com.shop/.Sync
                at 0s com.other startService com.shop/.Sync
                at 5s kill com.shop
                """, 29);
        ServiceState waiting = history.stateAt(StepLog.at(5_500)).get(0);
        assertThat(waiting.pid()).isNull();
        assertThat(waiting.restartAt()).isEqualTo(StepLog.at(6_000));
        assertThat(history.processesAt(StepLog.at(5_500)))
                .extracting(state -> state.life().name())
                .containsExactly("com.other");
        assertThat(history.stateAt(StepLog.at(6_000)).get(0).pid())
                .isNotNull()
                .isNotEqualTo(history.stateAt(StepLog.at(1_000)).get(0).pid());
    }

    @Test
    void aDeadlineEndsAsItDidInTheEngine() {
        String started = "service com.shop/.Sync\nat 0s com.shop startForegroundService com.shop/.Sync\n";
        assertThat(foregroundDeadline(started)).isEqualTo("EXPIRED 10.000");
        assertThat(foregroundDeadline(started + "at 1s com.shop stopService com.shop/.Sync"))
                .isEqualTo("STOPPED_EARLY 1.000");
        assertThat(foregroundDeadline(started + "at 2s com.shop/.Sync startForeground"))
                .isEqualTo("MET 2.000");
    }

    private static String foregroundDeadline(String scenario) {
        return play(scenario, 28).deadlines().stream()
                .filter(deadline -> deadline.type() == Deadline.Type.START_FOREGROUND)
                .map(deadline -> deadline.outcome() + " "
                        + Objects.requireNonNull(deadline.endedAt()).text())
                .collect(Collectors.joining(", "));
    }
}
