package dev.servicescope.internal.replay.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start a/.S                               | a line that starts with
            service Sync                             | a component such as
            service a/.S                             | each service to be declared once
            service a/.T onCreate=fast               | a time such as
            service a/.T oncreate=1s                 | one of the options
            service a/.T startResult=maybe           | not-sticky, redeliver
            service a/.T crash=onStart               | never or one of onCreate
            service a/.T process=:                   | a process such as
            api 38                                   | a number from 21 to 37
            setting speed=1                          | service_restart_duration
            at 5 a startService a/.S                 | a time such as
            at 999999999999h a startService a/.S     | at most 24000h
            at 5s                                    | the line ends
            at 5s a launch a/.S                      | one of startService
            at 5s a bindService a/.S                 | a name for the connection
            at 5s a bindService a/.S as c flags=AUTO | a bind flag
            at 5s a unbindService nobody             | that a bindService line names
            at 5s kill a b                           | the end of the line
            at 5s a/.S stopSelf -1                   | a number from 0
            """)
    void aMistakeNamesItsLineAndWhatWasExpected(String line, String expected) {
        assertThatThrownBy(() -> Scenario.parse("# comment\r\nservice a/.S\r\n" + line + "\nat 9s a stopService a/.S"))
                .isInstanceOf(ScenarioException.class)
                .hasMessageStartingWith("line 3: expected ")
                .hasMessageContaining(expected);
    }

    @Test
    void aScenarioNeedsACall() {
        assertThatThrownBy(() -> Scenario.parse("")).hasMessageStartingWith("line 1: expected a call");
    }

    @Test
    void aHugeScenarioIsRefusedByName() {
        assertThatThrownBy(() -> Scenario.parse("#".repeat(Scenario.SIZE_LIMIT + 1)))
                .hasMessageContaining("size limit of 4 MiB");
    }

    @Test
    void anEndlessRunStopsAtTheStepLimit() {
        Scenario scenario =
                Scenario.parse("app a persistent=true\nservice a/.S crash=onCreate\nat 0s b startService a/.S");

        assertThatThrownBy(() -> scenario.run(36))
                .isInstanceOf(ScenarioException.class)
                .hasMessageContaining("limit of 500000 steps");
    }

    @Test
    void callsRunInTimeOrderAndNotPastTheEnd() {
        Played played = Played.on(36, """
                at 1m30.5s a stopService a/.S   # the declaration may come later
                at 250ms a startService a/.S
                at 3m a startService a/.S
                service a/.S
                until 2m
                """);

        assertThat(played.callbacks())
                .containsExactly("250ms onCreate", "250ms onStartCommand", "1m30s500ms onDestroy");
    }
}
