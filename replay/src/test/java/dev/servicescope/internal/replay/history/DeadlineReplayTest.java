package dev.servicescope.internal.replay.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeadlineReplayTest {
    private static Deadline only(Story story) {
        List<Deadline> deadlines = story.replay().deadlines();
        assertThat(deadlines).hasSize(1);
        return deadlines.get(0);
    }

    @Test
    void aRunningDeadlineShowsTheTimeLeft() {
        Story story = new Story(34).foregroundStart(1).foreground(13);

        assertThat(story.stateAt(11).get(0).timers())
                .extracting(ServiceState.Timer::leftMs)
                .containsExactly(20_000L);
        assertThat(story.stateAt(13).get(0).timers()).isEmpty();
        assertThat(only(story))
                .extracting(Deadline::outcome, Deadline::caller)
                .containsExactly(Deadline.Outcome.MET, "com.alarm");
    }

    @Test
    void aColdStartIsArmedAtTheAttachAndNotAtTheCall() {
        Story story = new Story(34)
                .foregroundStart(1)
                .launch(1.02, 500)
                .event(4, "am_proc_bound", "0,500,com.shop")
                .broughtDown(34);

        assertThat(Story.seconds(only(story).armedAt())).isEqualTo("4");
        assertThat(only(story).outcome()).isEqualTo(Deadline.Outcome.EXPIRED);
    }

    @ParameterizedTest
    @CsvSource({
        "26, 6, EXPIRED",
        "28, 6, STOPPED_EARLY",
        "28, 11, EXPIRED",
        "33, 11, STOPPED_EARLY",
        "33, 31, EXPIRED",
        "28, 100, BROUGHT_DOWN"
    })
    void theSameLineIsATimeoutOrAStopByTheVersionsDeadline(int api, int seconds, Deadline.Outcome outcome) {
        assertThat(only(new Story(api).launch(1, 500).broughtDown(seconds)).outcome())
                .isEqualTo(outcome);
    }

    @ParameterizedTest
    @CsvSource({
        "9.6, stopped?, STOPPED_EARLY, PROVEN",
        "11.02, timeout?, EXPIRED, LIKELY",
        "13.5, timeout?, EXPIRED, LIKELY"
    })
    void aTimerFiresLateButNeverEarly(double seconds, String event, Deadline.Outcome outcome, Weight weight) {
        Story story = new Story(31).foregroundStart(1).broughtDown(seconds);
        assertThat(only(story)).extracting(Deadline::outcome, Deadline::weight).containsExactly(outcome, weight);
        assertThat(story.told().get(0)).endsWith(seconds + " " + event + ", " + seconds + " destroyed");
    }

    @Test
    void aRecordThatABindingKeptUpPastItsTimeoutHasOneDeadline() {
        Story story = new Story(28)
                .event(
                        11,
                        "am_anr",
                        "0,500,com.shop,0,Context.startForegroundService() did not then call Service.startForeground(): "
                                + Story.RECORD)
                .broughtDown(300);
        assertThat(only(story).outcome()).isEqualTo(Deadline.Outcome.EXPIRED);
        assertThat(story.told()).containsExactly("1 seen?, 11 timeout, 300 destroyed");
    }

    @Test
    void aRecordThatIsForcedDownDidNotTimeOut() {
        Story story = new Story(34)
                .foregroundStart(1)
                .system(31, "Forcing bringing down service: " + Story.RECORD)
                .broughtDown(31);
        assertThat(only(story).outcome()).isEqualTo(Deadline.Outcome.STOPPED_EARLY);
    }

    @Test
    void aRecordThatTimesOutWasThereForTheWholeLimit() {
        Story story = new Story(33).until(1).system(50, "Timeout executing service: " + Story.RECORD);
        assertThat(story.stateAt(29)).isEmpty();
        assertThat(story.stateAt(31)).extracting(state -> state.life().record()).containsExactly("a1b2c3");
    }

    @Test
    void anIdIsNotCarriedBackToLinesThatMayBeAboutAnEarlierRecord() {
        Story story = new Story(33).launch(1, 500).system(300, "Timeout executing service: " + Story.RECORD);
        assertThat(story.stateAt(100).get(0).life().record()).isNull();
        assertThat(story.stateAt(290).get(0).life().record()).isEqualTo("a1b2c3");
    }

    @Test
    void anAnrThatTheSystemDelaysIsDatedByItsTimeout() {
        Story story = new Story(34)
                .event(
                        50,
                        "am_anr",
                        "0,500,com.shop,0,Context.startForegroundService() did not then call Service.startForeground(): "
                                + Story.RECORD);
        assertThat(Story.seconds(only(story).endedAt())).isEqualTo("40");
    }

    @ParameterizedTest
    @CsvSource({
        "0ms to 9900ms later (2024-03-14 10:00:50.100 to 2024-03-14 10:01:00.000), 50.1",
        "4000ms to -500ms ago (2024-03-14 10:00:46.000 to 2024-03-14 10:00:50.500), 50",
        "4000ms to 0ms ago (2024-03-14 15:30:46.000 to 2024-03-14 15:30:50.000), 61"
    })
    void aLateReportIsDatedByItsCpuFiguresIfTheyAreOnTheSameClock(String window, String timeout) {
        Story story = new Story(33)
                .system(61, "ANR in com.shop")
                .system(61, "PID: 500")
                .system(61, "Reason: executing service com.shop/.Sync")
                .system(61, "CPU usage from " + window + ":");
        assertThat(story.told()).singleElement().asString().endsWith(", " + timeout + " timeout");
    }

    @Test
    void aSecondStartDoesNotExtendTheDeadline() {
        assertThat(Story.seconds(only(new Story(34)
                                .foregroundStart(1)
                                .foregroundStart(20)
                                .broughtDown(31))
                        .armedAt()))
                .isEqualTo("1");
    }

    @Test
    void aBringDownAloneHasNoInventedArming() {
        assertThat(only(new Story(28).broughtDown(50)))
                .extracting(Deadline::armedAt, Deadline::outcome)
                .containsExactly(null, Deadline.Outcome.BROUGHT_DOWN);
    }

    @Test
    void aDeadlineThatPassesInSilenceWasMet() {
        assertThat(new Story(31).foregroundStart(1).until(60).told())
                .containsExactly("1 started?, 1 deadline-armed?, 11 foreground?");
    }

    @Test
    void anAnrBeforeTheDeadlineOverrulesTheEngine() {
        Story story = new Story(34)
                .foregroundStart(1)
                .broughtDown(9)
                .event(
                        9.1,
                        "am_anr",
                        "0,500,com.shop,0,Context.startForegroundService() did not then call Service.startForeground(): "
                                + Story.RECORD);

        assertThat(only(story).outcome()).isEqualTo(Deadline.Outcome.EXPIRED);
        assertThat(story.replay().divergences())
                .extracting(Divergence::observed)
                .containsExactly("a timeout 8 s after the deadline began");
        assertThat(story.told().get(0)).doesNotContain("stopped");
    }

    @Test
    void theReportsOfOneTimeoutAreOneEventAndASecondTimeoutIsAnother() {
        Story story = new Story(33).launch(1, 500);
        for (int at : new int[] {21, 70}) {
            story.system(at, "Timeout executing service: " + Story.RECORD)
                    .event(at + 0.1, "am_anr", "0,500,com.shop,0,executing service com.shop/.Sync")
                    .system(at + 5, "ANR in com.shop")
                    .system(at + 5, "PID: 500")
                    .system(at + 5, "Reason: executing service com.shop/.Sync");
        }

        assertThat(story.told()).containsExactly("1 process-started, 1 launched?, 21 timeout, 70 timeout");
        assertThat(story.replay().deadlines()).extracting(Deadline::limitMs).containsExactly(20_000L, null);
    }

    @Test
    void theWaitInAnAnrsReasonDatesTheCall() {
        Deadline deadline = only(new Story(35)
                .event(300, "am_anr", "0,500,com.shop,0,executing service com.shop/.Sync, waited 200004ms"));

        assertThat(Story.seconds(deadline.armedAt())).isEqualTo("99.996");
        assertThat(deadline.limitMs()).isEqualTo(200_000);
    }
}
