package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.EXECUTING;
import static dev.servicescope.internal.replay.diagnosis.Log.pasted;
import static dev.servicescope.internal.replay.diagnosis.Log.verdict;
import static dev.servicescope.internal.replay.diagnosis.Threads.IDLE;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_CREATE;
import static dev.servicescope.internal.replay.diagnosis.Threads.main;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Finding;
import org.junit.jupiter.api.Test;

class DebugStoreTest {
    private static final String SLEEPING = main("Sleeping", "java.lang.Thread.sleep", IN_CREATE);
    private static final String SENT = "ID:0,C:P,T:100000,N:SchSvcCreate,D:name=com.shop.Sync;mid=b";

    /** The timer runs from 100 s to 120 s of uptime, and the dump comes half a second later. Entries are newest first. */
    private static Log anr(String reason, String mainThread, String... entries) {
        return pasted("Subject: " + reason + "\nTimeout: 20000\nTimeoutStart: 100000\n")
                .at(60_000)
                .dump("Debug Store: 3," + entries.length + ",120500::" + String.join("||", entries) + ";;", mainThread);
    }

    private static Log behindAnother() {
        return anr(
                EXECUTING,
                SLEEPING,
                "ID:2,C:S,T:120100,N:SvcCreate,D:mid=b",
                "ID:1,C:E,T:120090",
                SENT,
                "ID:1,C:S,T:99000,N:SvcBind,D:mid=a",
                "ID:0,C:P,T:98990,N:SchSvcBind,D:cmp=com.shop/.Search;mid=a");
    }

    @Test
    void aYoungStackIsNotBlamedForAnEarlierCallback() {
        Finding finding = behindAnother().only();

        assertThat(verdict(finding)).isEqualTo("anr-service main-thread-busy medium");
        assertThat(finding.callback()).isEqualTo("onBind");
        assertThat(finding.blame()).isNull();
        assertThat(finding.summary()).contains("Search.onBind", "400 ms");
    }

    @Test
    void aStackAsOldAsTheWaitIsTheCause() {
        assertThat(anr(EXECUTING, SLEEPING, "ID:2,C:S,T:100010,N:SvcCreate,D:mid=b", SENT)
                        .verdicts())
                .containsExactly("anr-service sleep-or-wait high");
    }

    @Test
    void aStartUpThatHasEndedIsStillSeen() {
        assertThat(anr(EXECUTING, IDLE, "ID:1,C:E,T:119000", SENT, "ID:1,C:S,T:99000,N:BindApp")
                        .verdicts())
                .containsExactly("anr-service slow-app-start medium");
    }

    @Test
    void callbacksThatReturnedInTimeClearTheService() {
        Finding finding = anr(EXECUTING, IDLE, "ID:2,C:E,T:101000", "ID:2,C:S,T:100010,N:SvcCreate,D:mid=b", SENT)
                .only();

        assertThat(verdict(finding)).isEqualTo("anr-service unknown low");
        assertThat(finding.summary()).contains("returned 1 s into the wait");
    }

    @Test
    void aGoAsyncWithNoFinishIsProof() {
        assertThat(anr(
                                "Broadcast of Intent { cmp=com.shop/.Tick }",
                                IDLE,
                                "ID:3,C:E,T:100020",
                                "ID:0,C:P,T:100015,N:GoAsync,D:prid=f",
                                "ID:3,C:S,T:100010,N:Rcv,D:tname=main;prid=f",
                                "ID:0,C:P,T:100005,N:SchRcv,D:cmp=com.shop/.Tick;prid=f")
                        .verdicts())
                .containsExactly("anr-broadcast async-receiver high");
    }

    @Test
    void eachCallbackIsOneObservedEventHoweverManyDumpsRepeatIt() {
        try (Analysis analysis = behindAnother().raw(behindAnother().text()).analysis()) {
            assertThat(analysis.history().events().stream()
                            .filter(event -> event.type().id().startsWith("on"))
                            .map(event -> event.type().id() + " " + event.time().text() + " " + event.durationMicros()
                                    + " " + event.basis()))
                    .containsExactly(
                            "onBind 2024-05-06 10:00:38.500 21090000 OBSERVED",
                            "onCreate 2024-05-06 10:00:59.600 null OBSERVED");
        }
    }

    @Test
    void aLateDumpDoesNotHideWhenTheDeadlineBegan() {
        Finding late = pasted("Subject: " + EXECUTING + "\nTimeout: 20000\nTimeoutStart: 100000\n")
                .at(60_000)
                .dump("Debug Store: 3,2,123000::ID:2,C:S,T:100010,N:SvcCreate,D:mid=b||" + SENT + ";;", SLEEPING)
                .only();

        assertThat(late.explanation().story()).anyMatch(step -> step.text().contains("began 3 s earlier"));
        assertThat(behindAnother().only().explanation().story())
                .noneMatch(step -> step.text().contains("earlier"));
    }
}
