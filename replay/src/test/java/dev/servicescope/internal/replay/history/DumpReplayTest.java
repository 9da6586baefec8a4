package dev.servicescope.internal.replay.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DumpReplayTest {
    private static String sync(int pid, String age, boolean started) {
        return Story.dumped("a1b2c3", "com.shop", "Sync", pid, age, started);
    }

    @Test
    void aDumpDatesACreationFromBeforeTheLog() {
        Story story = new Story(33).until(500).dump(600, sync(500, "9m0s0ms", true));

        assertThat(story.told()).containsExactly("60 created?, 60 launched?, 600 dumped");
        assertThat(story.stateAt(59)).isEmpty();
        assertThat(story.stateAt(61))
                .extracting(ServiceState::started, ServiceState::basis)
                .containsExactly(tuple(null, Basis.INFERRED));
        assertThat(story.stateAt(600))
                .extracting(ServiceState::started, ServiceState::basis, ServiceState::inferred)
                .containsExactly(tuple(true, Basis.OBSERVED, Set.of()));
    }

    @Test
    void aConnectionSeenOnlyInADumpHasBoundsAndNoBindTime() {
        String record = sync(500, "9m0s0ms", false).replace("lastActivity=-9m0s0ms", "lastActivity=-5m0s0ms");
        Story story = new Story(33)
                .system(120, "Start proc 700:com.client/u0a13 for activity {com.client/com.client.Main}")
                .until(500)
                .dump(600, record + Story.boundBy("com.client", 700));

        assertThat(story.stateAt(299).get(0).connections()).isEmpty();
        assertThat(story.stateAt(301).get(0).connections())
                .extracting(ServiceState.Connection::basis)
                .containsExactly(Basis.INFERRED);
        ServiceState.Connection dumped = story.stateAt(600).get(0).connections().get(0);
        assertThat(dumped)
                .extracting(
                        ServiceState.Connection::client,
                        ServiceState.Connection::flags,
                        ServiceState.Connection::boundAt)
                .containsExactly("com.client", List.of("AUTO_CREATE"), null);
        assertThat(Story.seconds(dumped.bounds().earliest())).isEqualTo("120");
        assertThat(Story.seconds(dumped.bounds().latest())).isEqualTo("300");
    }

    @Test
    void aBindWithoutAutoCreateLeavesNoTimeInItsRecord() {
        Story story = new Story(33)
                .until(500)
                .dump(
                        600,
                        sync(500, "9m0s0ms", true)
                                + Story.boundBy("com.client", 700).replace(" CR ", " "));

        assertThat(story.stateAt(599).get(0).connections()).isEmpty();
        ServiceState.Bounds bounds =
                story.stateAt(600).get(0).connections().get(0).bounds();
        assertThat(Story.seconds(bounds.earliest())).isEqualTo("60");
        assertThat(Story.seconds(bounds.latest())).isEqualTo("600");
    }

    @Test
    void theEngineEndsAServiceWhoseOnlyClientDies() {
        Story story = new Story(33)
                .until(500)
                .dump(600, sync(500, "9m0s0ms", false) + Story.boundBy("com.client", 700))
                .system(610, "Process com.client (pid 700) has died: cch CEM");

        assertThat(story.told().get(0)).endsWith("600 dumped, 610 unbound?, 610 destroyed?");
    }

    @Test
    void aStartedServiceOutlivesItsClient() {
        Story story = new Story(33)
                .until(500)
                .dump(600, sync(500, "9m0s0ms", true) + Story.boundBy("com.client", 700))
                .system(610, "Process com.client (pid 700) has died: cch CEM");

        assertThat(story.stateAt(610)).extracting(ServiceState::connections).containsExactly(List.of());
    }

    @Test
    void aYoungerRecordInTheDumpIsAnotherLife() {
        assertThat(new Story(33)
                        .launch(1, 500)
                        .until(500)
                        .dump(600, sync(500, "1m0s0ms", true))
                        .told())
                .containsExactly(
                        "1 process-started, 1 launched?, 540 destroyed?", "540 created?, 540 launched?, 600 dumped");
    }

    @Test
    void processStartsCarryTheDumpsTimesAcrossAChangeOfTheClock() {
        Story story = new Story(33)
                .launch(10, 500)
                .system(20, "Start proc 501:com.mail/u0a13 for service {com.mail/com.mail.Push}")
                .until(3000)
                .dump(
                        3010,
                        sync(500, "2m0s0ms", true),
                        Story.dumped("d4e5", "com.mail", "Push", 501, "1m50s0ms", true));

        assertThat(story.replay().services())
                .extracting(ServiceLife::record, life -> Story.seconds(life.from()))
                .containsExactly(tuple("a1b2c3", "10"), tuple("d4e5", "20"));
    }

    @Test
    void aDumpThatLacksAForegroundServiceWinsAndIsNoted() {
        Story story = new Story(33)
                .foreground(1)
                .dump(600, Story.dumped("d4e5", "com.mail", "Push", 501, "1m0s0ms", true))
                .until(700);

        assertThat(story.stateAt(600))
                .extracting(state -> state.life().record())
                .containsExactly("d4e5");
        assertThat(story.replay().divergences())
                .extracting(Divergence::observed)
                .containsExactly("none in the dump");
    }

    @Test
    void aRecordThatTheDumpListsIsNotEndedByAnInference() {
        Story story = new Story(33)
                .launch(60, 500)
                .death(100, 500)
                .until(500)
                .dump(600, sync(501, "9m0s0ms", true).replace("restartTime=-9m", "restartTime=-5m"));

        assertThat(story.replay().services()).hasSize(1);
        assertThat(story.stateAt(200)).extracting(ServiceState::pid).containsExactly((Integer) null);
        assertThat(story.stateAt(400)).extracting(ServiceState::pid).containsExactly(501);
    }
}
