package dev.servicescope.internal.replay.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** One example for each rule of the engine that holds on every recent level. */
class EngineExamplesTest {
    @Test
    void anUnfinishedStartDelaysTheRestartByTwiceItsAge() {
        Played played = Played.on(34, """
                service a/.S startResult=redeliver
                at 0s b startService a/.S
                at 7s kill a
                """);

        assertThat(played.of("onCreate")).containsExactly("0s onCreate", "21s onCreate");
    }

    @Test
    void theEndOfABackgroundExecutionPutsAForegroundOneOnTheLongLimit() {
        Played played = Played.on(34, """
                setting background_settle_time=999999999
                service a/.Quick onCreate=2s
                service a/.Stuck onCreate=500s
                at 0s background a
                at 0s a startService a/.Quick
                at 1s b startService a/.Stuck
                """);

        assertThat(played.of("anr")).first().isEqualTo("3m21s anr");
    }
}
