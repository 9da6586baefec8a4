package dev.servicescope.internal.replay.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The apps' side, which the oracle cannot check: the main thread, and the client's end of a connection. */
class AppModelTest {
    @Test
    void callbacksQueueBehindEachOther() {
        Played played = Played.on(36, """
                service com.shop/.Sync startResult=sticky unbindResult=true onCreate=2s startForeground=onStartCommand
                at 0s   com.shop  startForegroundService com.shop/.Sync
                at 1s   com.other bindService com.shop/.Sync as c1 flags=AUTO_CREATE
                at 4s   com.other unbindService c1
                at 5s   com.shop  stopService com.shop/.Sync
                at 6s   kill com.shop
                until 60s
                """);

        assertThat(played.callbacks())
                .containsExactly(
                        "0s onCreate",
                        "2s onStartCommand",
                        "2s onBind",
                        "2s onServiceConnected",
                        "4s onUnbind",
                        "5s onDestroy");
        assertThat(played.failures()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"20s, ''", "20001ms, 20s anr"})
    void anAnswerOnTheDotIsInTime(String duration, String failures) {
        Played played = Played.on(36, "service a/.S onCreate=" + duration + "\nat 0s a startService a/.S");

        assertThat(String.join("", played.failures())).isEqualTo(failures);
    }

    @Test
    void preferenceWritesHoldUpStartAndDestroyButNotBind() {
        Played played = Played.on(36, """
                service a/.S
                at 0s a writePrefs 5s
                at 0s a bindService a/.S as c flags=AUTO_CREATE
                at 1s a unbindService c
                """);

        assertThat(played.of("onServiceConnected", "onDestroy", "prefs-flush"))
                .containsExactly("0s onServiceConnected", "1s onDestroy", "1s prefs-flush");
    }

    @Test
    void theSameBinderIsAnnouncedOnce() {
        Played played = Played.on(36, """
                service a/.S
                at 0s b bindService a/.S as c flags=AUTO_CREATE
                at 1s b bindService a/.S as c flags=AUTO_CREATE
                at 2s b bindService a/.S as other
                """);

        assertThat(played.of("onBind", "onServiceConnected"))
                .containsExactly("0s onBind", "0s onServiceConnected", "2s onServiceConnected");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            25 | 2s onServiceDisconnected
            26 | 2s onServiceDisconnected, 2s onBindingDied
            28 | 2s onServiceDisconnected, 2s onBindingDied, 2s onNullBinding
            34 | 2s onServiceDisconnected, 2s onBindingDied
            """)
    void aBindingWithoutAutoCreateDiesWithItsRecord(int api, String expected) {
        Played played = Played.on(api, """
                service a/.S
                at 0s b bindService a/.S as c
                at 1s a startService a/.S
                at 2s a stopService a/.S
                """);

        assertThat(String.join(", ", played.of("onServiceDisconnected", "onBindingDied", "onNullBinding")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"27, ''", "28, 0s onNullBinding"})
    void aNullBinderNeverConnects(int api, String expected) {
        Played played = Played.on(api, "service a/.S bindResult=null\nat 0s b bindService a/.S as c flags=AUTO_CREATE");

        assertThat(String.join("", played.of("onServiceConnected", "onNullBinding")))
                .isEqualTo(expected);
    }

    @Test
    void aClientHearsOfItsHostsDeathAndReturn() {
        Played played = Played.on(36, "service a/.S\nat 0s b bindService a/.S as c flags=AUTO_CREATE\nat 5s kill a");

        assertThat(played.of("onServiceConnected", "onServiceDisconnected"))
                .containsExactly("0s onServiceConnected", "5s onServiceDisconnected", "6s onServiceConnected");
    }

    @Test
    void nothingIsDeliveredAfterUnbind() {
        Played played = Played.on(36, """
                service a/.S
                at 0s b busy 5s
                at 0s b bindService a/.S as c flags=AUTO_CREATE
                at 1s b unbindService c
                """);

        assertThat(played.callbacks()).containsExactly("0s onCreate", "0s onBind", "1s onUnbind", "1s onDestroy");
    }

    @Test
    void aDestroyedActivityLeaksOnlyItsOwnConnection() {
        Played played = Played.on(36, """
                service a/.S
                at 0s a bindService a/.S as mine flags=AUTO_CREATE activity=Main
                at 0s a bindService a/.S as theirs activity=Other
                at 1s a finishActivity Main
                """);

        assertThat(played.detailed("unbound")).containsExactly("1s unbound mine");
        assertThat(played.of("leak", "onDestroy")).containsExactly("1s leak", "1s onDestroy");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"29 | 10s anr, 10s killed", "30 | 10s anr, 10s crash"})
    void anOldBackgroundAppIsKilledBeforeItsCrash(int api, String expected) {
        Played played = Played.on(api, """
                service a/.S
                at 0s background a
                at 0s a startForegroundService a/.S
                """);

        assertThat(String.join(", ", played.of("anr", "crash", "killed"))).isEqualTo(expected);
    }

    @Test
    void anAppTurnsIdleAMinuteAfterNothingHoldsIt() {
        Played played = Played.on(36, """
                service a/.S startForeground=onCreate
                service a/.Bound
                at 0s a startService a/.S
                at 1s background a
                at 2m b bindService a/.Bound as c flags=AUTO_CREATE
                at 3m a/.S stopForeground
                at 5m background b
                """);

        assertThat(played.of("idle-stop")).containsExactly("6m idle-stop");
    }

    @Test
    void anIsolatedProcessEndsWithItsService() {
        Played played =
                Played.on(36, "service a/.S isolated=true\nat 0s a startService a/.S\nat 1s a stopService a/.S");

        assertThat(played.of("process-started", "process-died"))
                .containsExactly("0s process-started", "1s process-died");
    }
}
