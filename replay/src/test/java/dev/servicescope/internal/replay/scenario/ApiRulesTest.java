package dev.servicescope.internal.replay.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules of levels that the oracle does not run, and rules that live outside ActiveServices. */
class ApiRulesTest {
    @ParameterizedTest
    @CsvSource({"34, dataSync, foreground", "35, other, foreground", "35, dataSync, crash"})
    void fromAndroid15ATypeWithADailyLimitNeedsLeaveAtTheCallItself(int api, String type, String outcome) {
        Played played = Played.on(api, """
        service a/.S foregroundType=%s startForeground=onStartCommand startResult=not-sticky
        at 0s foreground a
        at 1s background a
        at 2s b startForegroundService a/.S
        until 2s500ms
        """.formatted(type));
        assertThat(played.of("foreground", "crash")).containsExactly("2s " + outcome);
    }

    @ParameterizedTest
    @CsvSource({"35, 1", "36, 0"})
    void fromAndroid16TheShortExecutionTimerReplacesTheLongOne(int api, int anrs) {
        Played played = Played.on(api, """
        service a/.S onCreate=300s
        at 0s background a
        at 0s a startService a/.S
        at 5s b startService a/.S
        at 10s b startService a/.S
        """);
        assertThat(played.detailed("anr")).hasSize(anrs);
    }

    @ParameterizedTest
    @CsvSource({"34, 1", "35, 0", "37, 0"})
    void aSecondCallToAStuckServicePutsItsAnrOffForGoodFromAndroid15(int api, int anrs) {
        Played played = Played.on(api, """
        service a/.S onCreate=100s
        at 0s b startService a/.S
        at 5s b startService a/.S
        """);
        assertThat(played.detailed("anr")).hasSize(anrs);
    }

    @ParameterizedTest
    @CsvSource({"35, 0", "36, 1"})
    void theLastUnbindCancelsAStartedServicesLaunchUpToAndroid15(int api, int creations) {
        Played played = Played.on(api, """
        app a launch=5s
        service a/.S
        at 0s b startService a/.S
        at 1s b bindService a/.S as c
        at 2s b unbindService c
        """);
        assertThat(played.detailed("onCreate")).hasSize(creations);
    }

    private static final String COLD_START = """
            service a/.S startForeground=onStartCommand
            at 0s b startForegroundService a/.S
            until 35s
            """;

    @Test
    void fromApi35TheApplicationHasItsOwnDeadline() {
        String slow = "app a onCreate=25s\n" + COLD_START;

        assertThat(Played.on(34, slow).failures()).containsExactly("20s anr");
        assertThat(Played.on(35, slow).detailed("anr", "crash"))
                .containsExactly("15s anr the process failed to complete startup");
        assertThat(Played.on(35, slow).of("deadline-armed")).containsExactly("25s deadline-armed");
    }

    @Test
    void aDevicesSettingsOverrideTheTable() {
        String never = "service a/.S\nat 0s a startForegroundService a/.S\n";

        assertThat(Played.on(34, "setting service_start_foreground_timeout_ms=4000\n" + never)
                        .failures())
                .containsExactly("4s crash");
        assertThat(Played.on(31, "setting ro.hw_timeout_multiplier=3\n" + never).failures())
                .containsExactly("30s anr", "30s crash");
    }

    @ParameterizedTest
    @CsvSource({"27, 2", "28, 0"})
    void fromApi28OldTargetsOweNothing(int api, int failures) {
        assertThat(Played.on(api, "app a targetSdk=25\nservice a/.S\nat 0s a startForegroundService a/.S")
                        .failures())
                .hasSize(failures);
    }

    @Test
    void anImplicitIntentIsRefusedUnlessTheCallerIsOld() {
        String call = "service a/.S action=SYNC\nat 0s b startService * action=SYNC";

        assertThat(Played.on(36, call).detailed("refused"))
                .singleElement()
                .asString()
                .contains("IllegalArgumentException");
        assertThat(Played.on(36, "app b targetSdk=19\n" + call).callbacks()).contains("0s onStartCommand");
    }

    @Test
    void aPermissionReviewDropsStartsAndHoldsBindings() {
        Played played = Played.on(30, """
                service a/.S
                at 0s restrict a permission-review
                at 1s b startService a/.S
                at 2s b bindService a/.S as c flags=AUTO_CREATE
                at 9s allow a permission-review
                """);

        assertThat(played.of("refused")).containsExactly("1s refused");
        assertThat(played.callbacks()).containsExactly("9s onCreate", "9s onBind", "9s onServiceConnected");
    }

    @Test
    void aPersistentAppsServiceReturnsAtOnceEveryTime() {
        Played played = Played.on(26, """
                app a persistent=true
                service a/.S
                at 0s b startService a/.S
                at 1s crash a
                at 2s crash a
                at 3s crash a
                """);

        assertThat(played.of("onCreate")).containsExactly("0s onCreate", "1s onCreate", "2s onCreate", "3s onCreate");
    }

    @Test
    void servicesOfOneTypeShareSixHoursUntilTheAppIsOpened() {
        Played played = Played.on(35, """
                service a/.One foregroundType=dataSync startForeground=onStartCommand
                service a/.Two foregroundType=dataSync startForeground=onStartCommand stopSelf=onTimeout startResult=not-sticky
                at 0s background a
                at 0s b startForegroundService a/.One
                at 4h b stopService a/.One
                at 4h1s kill a
                at 5h b startForegroundService a/.Two
                at 8h b startForegroundService a/.Two
                at 8h500ms forceStop a
                at 9h foreground a
                at 9h a startForegroundService a/.Two
                until 10h
                """);

        assertThat(played.of("foreground", "onTimeout", "crash"))
                .containsExactly("0s foreground", "5h foreground", "7h onTimeout", "8h crash", "9h foreground");
    }

    @ParameterizedTest
    @CsvSource({"27, 3", "28, 2"})
    void onTaskRemovedOnceTookAStartId(int api, int nextId) {
        Played played = Played.on(
                api, "service a/.S\nat 0s a startService a/.S\nat 1s removeTask a\nat 2s a startService a/.S");

        assertThat(played.detailed("onTaskRemoved", "onStartCommand"))
                .containsExactly(
                        "0s onStartCommand startId 1", "1s onTaskRemoved", "2s onStartCommand startId " + nextId);
    }

    @Test
    void twentyThousandServicesOfOneProcessRestartTenSecondsApart() {
        String scenario = IntStream.range(0, 20_000)
                .mapToObj(i -> "service a/.S" + i + "\nat 0s b startService a/.S" + i + "\n")
                .collect(Collectors.joining("", "", "at 1s kill a\nuntil 1s"));

        assertThat(Played.on(36, scenario).detailed("restart-scheduled"))
                .hasSize(20_000)
                .last()
                .isEqualTo("1s restart-scheduled in " + SimulationStep.duration(1000 + 19_999 * 10_000L));
    }
}
