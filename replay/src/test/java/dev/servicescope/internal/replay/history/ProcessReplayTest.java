package dev.servicescope.internal.replay.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import org.junit.jupiter.api.Test;

class ProcessReplayTest {
    @Test
    void aRecordOutlivesItsProcessWhenARestartIsLogged() {
        Story story =
                new Story(33).launch(1, 500).death(5, 500).restart(5.01, 1000).launch(6.02, 501);

        assertThat(story.told())
                .containsExactly(
                        "1 process-started, 1 launched?, 5 process-died, 5.01 restart-scheduled, 6.02 process-started, 6.02 launched?");
        assertThat(story.stateAt(3)).extracting(ServiceState::pid).containsExactly(500);
        ServiceState waiting = story.stateAt(5.5).get(0);
        assertThat(waiting.pid()).isNull();
        assertThat(Story.seconds(waiting.restartAt())).isEqualTo("6.01");
        assertThat(story.stateAt(0.5)).isEmpty();
    }

    @Test
    void aStepInBothLogsIsOneEventWithBothLines() {
        Story story = new Story(33)
                .event(1, "am_proc_start", "0,500,10012,com.shop,service,{com.shop/com.shop.Sync}")
                .launch(1.001, 500)
                .event(1.2, "am_proc_bound", "0,500,com.shop")
                .death(5, 500)
                .event(5.001, "am_proc_died", "0,500,com.shop,500,10")
                .restart(5.01, 1000)
                .event(5.011, "am_schedule_service_restart", "0,com.shop/.Sync,1000");

        assertThat(story.told())
                .containsExactly("1 process-started, 1.2 launched?, 5 process-died, 5.01 restart-scheduled");
        assertThat(story.replay().events())
                .extracting(event -> event.evidence().size())
                .containsExactly(2, 1, 2, 2);
    }

    @Test
    void aDeathWithNoRestartEndsTheRecordAndLeavesTheTimeBetweenUnknown() {
        Story story = new Story(33).launch(1, 500).death(600, 500);

        assertThat(story.told()).containsExactly("1 process-started, 1 launched?, 600 destroyed?");
        assertThat(story.stateAt(30)).extracting(ServiceState::basis).containsExactly(Basis.INFERRED);
        assertThat(story.stateAt(300)).isEmpty();
    }

    @Test
    void aRestartThatStartsNoProcessMeansTheServiceWasDropped() {
        assertThat(new Story(28)
                        .launch(1, 500)
                        .death(5, 500)
                        .restart(5, 1000)
                        .until(30)
                        .told()
                        .get(0))
                .endsWith("5 restart-scheduled, 8 destroyed?");
    }

    @Test
    void aProcessStartedForAnotherReasonGetsTheWaitingService() {
        Story story = new Story(33)
                .launch(1, 500)
                .death(5, 500)
                .restart(5, 60_000)
                .system(9, "Start proc 600:com.shop/u0a12 for broadcast {com.shop/com.shop.Boot}")
                .until(10);

        assertThat(story.stateAt(10))
                .extracting(ServiceState::pid, ServiceState::restartAt)
                .containsExactly(tuple(600, null));
    }

    @Test
    void aRestartNamesTheProcessOfAServiceThatWasNotKnown() {
        Story story = new Story(33)
                .system(4, "Process com.other (pid 400) has died: cch CEM")
                .system(5, "Process com.shop:sync (pid 500) has died: svc SVC")
                .restart(5.01, 1000);

        assertThat(story.replay().services()).extracting(ServiceLife::process).containsExactly("com.shop:sync");
    }

    @Test
    void aReusedPidIsAnotherProcess() {
        Story story = new Story(33)
                .launch(1, 500)
                .system(900, "Start proc 500:com.other/u0a13 for broadcast {com.other/com.other.Boot}");

        assertThat(story.replay().processes()).extracting(ProcessLife::name).containsExactly("com.shop", "com.other");
        assertThat(story.stateAt(900)).isEmpty();
    }

    @Test
    void aRebootEndsEveryRecord() {
        Story story = new Story(33).foreground(1).line(50, 1000, "SystemServer", "Entered the Android system server!");

        assertThat(story.stateAt(49)).hasSize(1);
        assertThat(story.stateAt(50)).isEmpty();
    }

    @Test
    void aClassTailAndADecimalIdAreJoinedToTheComponent() {
        Story story = new Story(28)
                .event(1, "am_create_service", "0," + 0xa1b2c3 + ",.Sync,10012,500")
                .event(2, "am_create_service", "0,77,.Nameless,10012,500")
                .system(21, "Timeout executing service: " + Story.RECORD)
                .event(30, "am_destroy_service", "0," + 0xa1b2c3 + ",500");

        assertThat(story.replay().services())
                .extracting(ServiceLife::displayName)
                .containsExactly("com.shop/.Sync", ".Nameless");
        assertThat(story.told().get(0)).isEqualTo("1 created, 21 timeout, 30 destroyed");
        assertThat(story.stateAt(10)).extracting(ServiceState::basis).containsOnly(Basis.OBSERVED);
    }

    @Test
    void aRefusedStartLeavesNoRecord() {
        Story story = new Story(28)
                .system(
                        1,
                        "Background start not allowed: service Intent { cmp=com.shop/.Sync } to com.shop/.Sync from pid=500 uid=10012 pkg=com.shop");

        assertThat(story.told()).containsExactly("1 refused");
        assertThat(story.stateAt(1)).isEmpty();
    }

    @Test
    void steppingTellsApartEventsOfOneMoment() {
        History history = new Story(33).launch(1, 500).replay();

        assertThat(history.stateAfter(0).get(0).pid()).isNull();
        assertThat(history.stateAfter(1).get(0).pid()).isEqualTo(500);
        assertThat(history.stateAfter(-1)).isEmpty();
    }
}
