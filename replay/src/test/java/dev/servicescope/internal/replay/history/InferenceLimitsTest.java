package dev.servicescope.internal.replay.history;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Where an inferred fact stops, and where a later line carries it on. All logs are made up. */
class InferenceLimitsTest {
    private static final String RESTART = "Scheduling restart of crashed service " + Story.SYNC;

    private static ServiceState only(Story story, double seconds) {
        assertThat(story.stateAt(seconds)).hasSize(1);
        return story.stateAt(seconds).get(0);
    }

    private static Story inForeground() {
        return new Story(34).foregroundStart(1).launch(1.01, 500).foreground(2);
    }

    @Test
    void fromAndroid15ThePidIsUnknownWhileTheApplicationMayBeStarting() {
        Story story = new Story(35).launch(1, 500).until(30);

        assertThat(only(story, 15).pid()).isNull();
        assertThat(only(story, 17).pid()).isEqualTo(500);
        assertThat(only(new Story(34).launch(1, 500).until(30), 2).pid()).isEqualTo(500);
    }

    @Test
    void aRunningServiceShowsThatTheApplicationHasStarted() {
        Story story = new Story(35).launch(1, 500).foreground(3).until(30);

        assertThat(only(story, 2).pid()).isNull();
        assertThat(only(story, 3).pid()).isEqualTo(500);
    }

    @Test
    void aRestartForAConnectionEndsTheStart() {
        Story bound = inForeground().death(5, 500).system(5, RESTART + " in 9000ms for connection");
        Story sticky = inForeground().death(5, 500).restart(5, 9000);

        assertThat(only(bound.until(8), 6).started()).isNull();
        assertThat(only(sticky.until(8), 6).started()).isTrue();
    }

    @Test
    void afterStopForegroundItMayHaveStopped() {
        String fields = "0," + Story.SYNC + ",1,PROC_STATE_TOP,34,34,0,0,3000,1,STOP_FOREGROUND,1";
        Story story =
                inForeground().event(5, "am_foreground_service_stop", fields).until(8);

        assertThat(only(story, 4).started()).isTrue();
        assertThat(only(story, 6).started()).isNull();
    }

    @Test
    void aStartThatIsRefusedAfterItsFirstCheckDoesNotCount() {
        Story story = new Story(34)
                .foregroundStart(1)
                .system(
                        1,
                        "Background start not allowed: service Intent { cmp=com.shop/.Sync } to com.shop/.Sync"
                                + " from pid=600 uid=10013 pkg=com.alarm startFg?=true")
                .until(5);

        assertThat(only(story, 2).started()).isNull();
    }

    @Test
    void aTimeoutStopsAServiceWhoseRecordIsKept() {
        String reason = "Context.startForegroundService() did not then call Service.startForeground(): ";
        Story story = new Story(34)
                .foregroundStart(1)
                .launch(1.01, 500)
                .event(41.02, "am_anr", "0,500,com.shop,0," + reason + Story.RECORD)
                .until(60);

        assertThat(only(story, 20).started()).isTrue();
        assertThat(only(story, 50).started()).isNull();
    }

    @Test
    void aStartThatLeadsToNeitherForegroundNorFailureIsInDoubt() {
        Story story = new Story(34)
                .event(0, "am_foreground_service_start", "0,com.maps/.Route,1,PROC_STATE_TOP,34,34,0,0,0,1,UNKNOWN,1")
                .foregroundStart(1)
                .launch(1.01, 500)
                .until(90);

        assertThat(story.stateAt(20))
                .filteredOn(state -> state.pid() != null)
                .extracting(ServiceState::started)
                .containsExactly(true);
        assertThat(story.stateAt(40))
                .filteredOn(state -> state.pid() != null)
                .singleElement()
                .extracting(ServiceState::started)
                .isNull();
    }

    @Test
    void aRecordEndsWhenItsProcessIsBad() {
        Story story = new Story(34)
                .launch(1, 500)
                .death(2, 500)
                .restart(2, 30_000)
                .system(
                        5,
                        "Unable to launch app com.shop/10012 for service Intent { cmp=com.shop/.Sync }: process is bad")
                .until(10);

        assertThat(story.stateAt(4)).hasSize(1);
        assertThat(story.stateAt(6)).isEmpty();
    }

    @Test
    void anotherUsersRestartKeepsNoRecordAlive() {
        Story story = new Story(34)
                .launch(1, 500)
                .death(2, 500)
                .event(4, "am_schedule_service_restart", "10," + Story.SYNC + ",9000")
                .until(6);

        assertThat(only(story, 5).life().user()).isEqualTo(10);
    }

    @Test
    void theRestartAfterTheNextProcessesDeathKeepsNoRecordAlive() {
        Story story = new Story(34)
                .launch(1, 500)
                .death(2, 500)
                .launch(6, 501)
                .death(6, 501)
                .restart(6, 9000);

        assertThat(story.until(8).stateAt(4)).isEmpty();
    }

    @Test
    void aRestartThatIsMovedLaterHadBeenWaiting() {
        Story story = new Story(34)
                .launch(1, 500)
                .death(2, 500)
                .restart(2, 1000)
                .system(200, "Rescheduling restart of crashed service " + Story.SYNC + " in 90000ms for other");

        assertThat(only(story, 100).restartAt()).isNull();
        assertThat(story.told()).hasSize(1);
    }

    @Test
    void aRecordThatAForceStopNamesHadLivedUntilThen() {
        String stop = "Force stopping com.shop appid=10012 user=0: from pid 900";
        Story named =
                new Story(34).launch(1, 500).system(300, stop).system(300, "  Force stopping service " + Story.RECORD);

        assertThat(named.stateAt(200)).hasSize(1);
        assertThat(new Story(34).launch(1, 500).system(300, stop).stateAt(200)).isEmpty();
    }

    @Test
    void twoLinesOnOneIdleStopAreOfOneRecord() {
        Story story = new Story(34)
                .launch(1, 500)
                .dump(20, Story.dumped("a1b2c3", "com.shop", "Sync", 500, "19s0ms", true))
                .event(80, "am_stop_idle_service", "10012," + Story.SYNC)
                .system(80, "Stopping service due to app idle: u0a12 -1m19s0ms " + Story.SYNC);

        assertThat(story.stateAt(50)).hasSize(1);
        assertThat(story.told()).hasSize(1);
    }

    @Test
    void theLastAnrDoesNotKeepAServiceOutOfTheForeground() {
        String frozen = Story.dumped("a1b2c3", "com.shop", "Sync", 500, "20s0ms", true);
        Story story = new Story(28)
                .launch(1, 500)
                .system(21, "Timeout executing service: " + Story.RECORD)
                .dump(60, Story.dumped("a1b2c3", "com.shop", "Sync", 500, "59s0ms", true))
                .lastAnr(frozen);

        assertThat(only(story, 21).foreground()).isFalse();
        assertThat(only(story, 30).foreground()).isNull();
    }

    @Test
    void anIgnoredStartForegroundShowsARecord() {
        Story story = new Story(34)
                .system(1, "Service.startForeground() not allowed due to bg restriction: service " + Story.SYNC);

        assertThat(only(story, 1).basis()).isEqualTo(Basis.OBSERVED);
    }

    @Test
    void aTimeoutReachesBackPastAnotherUsersRecord() {
        Story story = new Story(34)
                .event(25, "am_schedule_service_restart", "10," + Story.SYNC + ",90000")
                .system(30, "Timeout executing service: " + Story.RECORD);

        assertThat(only(story, 15).life().user()).isZero();
    }
}
