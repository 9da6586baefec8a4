package dev.servicescope.internal.replay.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(ints = {28, 34})
    void theRestartDelayGrowsFourfoldUntilTheServiceHasRunForAMinute(int api) {
        Played played = Played.on(api, """
                service a/.S
                at 0s b startService a/.S
                at 1s kill a
                at 3s kill a
                at 10s kill a
                at 100s kill a
                """);

        assertThat(played.of("onCreate"))
                .containsExactly("0s onCreate", "2s onCreate", "7s onCreate", "26s onCreate", "1m41s onCreate");
    }

    @Test
    void restartsInDifferentProcessesAreTenSecondsApart() {
        Played played = Played.on(34, """
                service a/.S
                service c/.S
                at 0s b startService a/.S
                at 0s b startService c/.S
                at 1s kill a
                at 1s kill c
                """);

        assertThat(played.of("onCreate")).containsExactly("0s onCreate", "0s onCreate", "2s onCreate", "12s onCreate");
    }

    @ParameterizedTest
    @ValueSource(ints = {28, 34})
    void aProcessThatComesUpGetsAllItsWaitingServicesAtOnce(int api) {
        Played played = Played.on(api, """
                service a/.S
                service a/.T
                at 0s b startService a/.S
                at 0s b startService a/.T
                at 1s kill a
                """);

        assertThat(played.of("onCreate")).containsExactly("0s onCreate", "0s onCreate", "2s onCreate", "2s onCreate");
    }

    @ParameterizedTest
    @ValueSource(ints = {28, 34})
    void aServiceThatIsNotStickyComesBackOnlyForItsBinding(int api) {
        Played played = Played.on(api, """
                service a/.S startResult=not-sticky
                at 0s b startService a/.S
                at 1s kill a
                at 10s b startService a/.S
                at 10s b bindService a/.S as c flags=AUTO_CREATE
                at 11s kill a
                at 20s b unbindService c
                """);

        assertThat(played.of("onCreate")).containsExactly("0s onCreate", "10s onCreate", "12s onCreate");
        assertThat(played.of("onDestroy")).containsExactly("20s onDestroy");
    }

    @Test
    void aNewStartOvertakesTheRestartAndResetsItsDelay() {
        Played played = Played.on(34, """
                service a/.S
                at 0s b startService a/.S
                at 1s kill a
                at 3s kill a
                at 4s b startService a/.S
                at 5s kill a
                """);

        assertThat(played.of("onCreate")).containsExactly("0s onCreate", "2s onCreate", "4s onCreate", "6s onCreate");
    }

    @Test
    void memoryPressureHoldsARestartBackWhileItLasts() {
        Played played = Played.on(34, """
                service a/.S
                at 0s b startService a/.S
                at 0s memoryPressure moderate
                at 1s kill a
                at 100s kill a
                at 103s memoryPressure normal
                """);

        assertThat(played.of("onCreate")).containsExactly("0s onCreate", "11s onCreate", "1m43s onCreate");
    }

    @Test
    void aStartIsDroppedAfterThreeDeliveries() {
        Played played = Played.on(34, """
                service a/.S onStartCommand=100s
                at 0s b startService a/.S
                at 1s kill a
                at 4s kill a
                at 13s kill a
                """);

        assertThat(played.of("onStartCommand"))
                .containsExactly("0s onStartCommand", "3s onStartCommand", "12s onStartCommand");
    }

    @Test
    void theShortLimitStaysWhileAnyForegroundExecutionGoesOn() {
        Played played = Played.on(34, """
                service a/.Quick onCreate=2s
                service a/.Stuck onCreate=500s
                at 0s b startService a/.Quick
                at 1s b startService a/.Stuck
                """);

        assertThat(played.of("anr")).first().isEqualTo("21s anr");
    }
}
