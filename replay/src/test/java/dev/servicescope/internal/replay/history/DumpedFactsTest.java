package dev.servicescope.internal.replay.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.evidence.ColdStart;
import dev.servicescope.internal.parser.evidence.ServiceTotals;
import dev.servicescope.internal.replay.history.build.Replay;
import java.util.List;
import org.junit.jupiter.api.Test;

class DumpedFactsTest {
    private static final String LAUNCH =
            "11:00:00.000 900 am_proc_start: [0,4120,10012,com.shop,broadcast,{com.shop/com.shop.Boot}]\n";

    @Test
    void theProcessListGivesTheChainOfClientsAndEndsWhatItLacks() {
        History history = new MadeUpBugreport()
                .log(LAUNCH
                        + "11:00:01.000 900 am_proc_start: [0,4200,10019,com.gone,activity,{com.gone/com.gone.Main}]")
                .dump("activity", """
                ACTIVITY MANAGER RUNNING PROCESSES (dumpsys activity processes)
                  Process LRU list (sorted by oom_adj, 3 total, non-act at 1, non-svc at 1):
                    Proc # 0: fore   T/A/TOP  trm: 0 3000:com.home/u0a3 (top-activity)
                    Proc # 1: vis    F/ /BTOP ---N  t: 0 3100:com.maps/u10a4 (service)
                        com.maps/.Tiles<=Proc{3000:com.home/u0a3}
                    Proc # 2: vis+ 1 F/ /BTOP ---N  t: 0 4120:com.shop/u0a12 (service)
                        com.shop/.Sync<=Proc{3100:com.maps/u10a4}
                """)
                .replay();

        List<ProcessState> alive = history.processesAt(history.defaultMoment());
        assertThat(alive)
                .extracting(state -> state.life().name() + " " + state.life().user())
                .containsExactly("com.shop 0", "com.home 0", "com.maps 10");
        assertThat(alive.get(0).chain())
                .extracting(entry -> entry.process() + " " + entry.priority() + " " + entry.reason())
                .containsExactly("com.shop vis+1 service", "com.maps vis service", "com.home fore top-activity");
        assertThat(history.processesAt(history.defaultMoment().plusMillis(-60_000)))
                .allMatch(state -> state.reason() == null);
    }

    @Test
    void procstatsNamesTheClientsWhoseBindingsHaveEnded() {
        String stats = """
                Per-Package Stats:
                  * com.shop / u0a12 / v1:
                      Service com.shop.Sync:
                        Process: com.shop:sync
                        Bound op count 2:
                           SOn/Norm: +1s0ms
                              TOTAL: +3s500ms
                      Association com.shop.Sync:
                        Total count 2: +3s500ms / 1%
                        <- com.maps/u0a4 (com.maps):
                             Total count 1: Duration +500ms / 0.1%
                        <- system/1000 (android):
                             Total count 1: +3s0ms / 1% (running nest=1)
                      Association com.shop.StockProvider:
                        <- com.home/u0a3 (com.home):
                             Total count 9: +1s0ms / 1%
                """;
        List<ServiceTotals> totals = new MadeUpBugreport()
                .dump("procstats", "CURRENT STATS:\n" + stats + "AGGREGATED OVER LAST 24 HOURS:\n" + stats)
                .replay()
                .dumped()
                .totals();

        assertThat(totals).hasSize(1);
        assertThat(totals.get(0).uses()).containsExactly(new ServiceTotals.Total(ServiceTotals.Use.BOUND, 2, 3_500));
        assertThat(totals.get(0).clients())
                .extracting(client -> client.process() + " " + client.totalMs() + " " + client.stillBound())
                .containsExactly("com.maps 500 false", "system 3000 true");
    }

    @Test
    void aColdStartSkipsATimestampFromAnotherClock() {
        History history =
                new MadeUpBugreport().log(LAUNCH).dump("activity", """
                ACTIVITY MANAGER LRU PROCESSES (dumpsys activity start-info)
                        ApplicationStartInfo #0:
                 pid=4120 realUid=10012 user=0
                 package=com.shop process=com.shop startupState=0 reason=CONTENT PROVIDER startType=COLD launchMode=0
                 timestamps: 0=81000000000 1=999000000000000 2=89000000000 3=81200000000
                """).replay();

        assertThat(history.processes().get(0).coldStart().phases())
                .containsExactly(
                        new ColdStart.Phase(ColdStart.Milestone.BIND_APPLICATION, 0, 200),
                        new ColdStart.Phase(ColdStart.Milestone.APPLICATION_ON_CREATE, 200, 8_000));
    }

    @Test
    void aLaneHasWhatTheAppDidAndNothingOfOthers() {
        MadeUpBugreport report =
                new MadeUpBugreport().log(LAUNCH + """
                11:00:01.000 900 ActivityTaskManager: Displayed com.shop/.Cart for user 0: +400ms
                11:00:01.100 900 ActivityTaskManager: Displayed com.shopping/.Cart: +400ms
                11:00:02.000 4120 wm_on_resume_called: [77,com.shop.Cart,RESUME_ACTIVITY]
                11:00:04.000 4120 com.shop: Background concurrent copying GC freed 9(2KB) AllocSpace objects, paused 1ms total 1.500s
                11:00:04.100 5000 com.maps: Background concurrent copying GC freed 9(2KB) AllocSpace objects, paused 1ms total 9ms
                11:00:05.000 4120 wm_on_paused_called: [77,com.shop.Cart,performPause]
                11:00:07.000 4120 Choreographer: Skipped 60 frames!  The application may be doing too much work on its main thread.
                """).section("APP ACTIVITIES (dumpsys activity -v all)", """
                  ACTIVITY com.shop/.Cart 87df51 pid=4120
                    Looper (main, tid 2) {564f8c1}
                      Message 0: { when=-12s0ms barrier=31 }
                      Message 1: { when=-11s0ms what=114 target=android.app.ActivityThread$H }
                      (Total messages: 2, polling=true, quitting=false)
                """);
        try (Capture capture = report.read()) {
            assertThat(AppLane.of(capture, Replay.run(capture), "com.shop"))
                    .extracting(event -> event.label()
                            + (event.to() == null
                                    ? ""
                                    : " " + Durations.of(event.to().millisSince(event.from()))))
                    .containsExactly(
                            "process started for Boot",
                            "Cart launched and drawn 400 ms",
                            "Cart resumed 3 s",
                            "Background concurrent copying 1.5 s",
                            "frames skipped 1 s",
                            "the queue of thread main has a barrier that is 12 s old, 1 overdue, the oldest by 11 s");
        }
    }
}
