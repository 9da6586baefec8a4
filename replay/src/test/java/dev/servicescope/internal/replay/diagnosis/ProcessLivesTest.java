package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProcessLivesTest {
    private static final String HEADER = """
            == dumpstate: 2024-05-06 10:30:00
            Uptime: up 0 weeks, 0 days, 0 hours, 10 minutes,  load average: 1.00, 1.00, 1.00
            ------ SYSTEM LOG (logcat -v threadtime -d *:v) ------""";
    private static final String LAST_ANR = "------ VM TRACES AT LAST ANR (/data/anr/anr_1: 2024-05-06 10:00:00) ------";
    private static final String MAIN = "\"main\" prio=5 tid=1 Sleeping\n  at com.shop.Cart.load(Cart.java:9)";
    private static final long MINUTE = 60_000;

    @Property(tries = 150, seed = "1")
    void livesNeverOverlapAndFindingsAgreeWithTheState(@ForAll long seed) {
        Log log = lossyLog(new Random(seed));
        try (Analysis analysis = log.analysis()) {
            List<ProcessLife> lives = analysis.history().processes().stream()
                    .sorted(Comparator.comparing(ProcessLife::from))
                    .toList();
            for (int index = 1; index < lives.size(); index++) {
                assertThat(lives.get(index - 1).to())
                        .as(log.text())
                        .isLessThanOrEqualTo(lives.get(index).from());
            }
            for (Finding finding : analysis.findings()) {
                if (finding.pid() != null) {
                    assertThat(pidsAt(analysis, finding.time())).as(log.text()).containsExactly(finding.pid());
                }
            }
        }
    }

    /** One app that starts, hangs, crashes and dies across reboots, in a log that has lost some of the lines. */
    private static Log lossyLog(Random random) {
        Log log = log().system("Start of the log");
        long now = 0;
        int pid = 2000;
        for (int life = 0; life < 6; life++) {
            pid += 1 + random.nextInt(50);
            log.pid(pid).at(now += 1 + random.nextInt(3_000));
            if (random.nextBoolean()) {
                log.launched();
            }
            log.at(now += 25_000 + random.nextInt(200_000));
            String record = "ServiceRecord{a" + life + " u0 " + Log.SYNC + "}";
            String notStarted = Log.NOT_STARTED.replace(Log.RECORD, record);
            switch (random.nextInt(6)) {
                case 0 -> log.anrEvent(Log.INPUT).at(now += 3_000).anr(Log.INPUT);
                case 1 ->
                    log.system("Timeout executing service: " + record)
                            .at(now += random.nextInt(25_000))
                            .anr(Log.EXECUTING);
                case 4 ->
                    log.system("Bringing down service while still waiting for start foreground: " + record)
                            .at(now += random.nextInt(12_000))
                            .anr(notStarted);
                case 2 -> log.crash("android.app.RemoteServiceException: " + notStarted);
                case 3 -> log.system("Killing " + pid + ":com.shop/u0a77 (adj 0): bg anr");
                default -> {}
            }
            log.at(now += 1 + random.nextInt(500));
            if (random.nextInt(5) == 0) {
                log.at(now += MINUTE).app("SystemServer", "Entered the Android system server!");
                pid = random.nextBoolean() ? 2000 : pid - 1;
            } else if (random.nextBoolean()) {
                log.died();
            }
        }
        return log;
    }

    @Test
    void aProcessWithNoStartIsNotAliveBeforeItsPredecessorDied() {
        Log log = log().pid(2054)
                .launched()
                .at(10_000)
                .died()
                .pid(2300)
                .at(5 * MINUTE)
                .anr(Log.INPUT);
        try (Analysis analysis = log.analysis()) {
            assertThat(pidsAt(analysis, "10:00:05")).containsExactly(2054);
            assertThat(pidsAt(analysis, "10:02:00")).isEmpty();
            assertThat(pidsAt(analysis, "10:05:00")).containsExactly(2300);
        }
    }

    @Test
    void isolatedProcessesOfOneNameLiveSideBySide() {
        String start = ":com.web:sandboxed_process0/u0i1 for webview_service com.shop/org.web.Renderer0";
        try (Analysis analysis = log().system("Start proc 3000" + start)
                .at(5_000)
                .system("Start proc 3100" + start)
                .analysis()) {
            assertThat(pidsAt(analysis, "10:00:05")).containsExactly(3000, 3100);
        }
    }

    @Test
    void anAnrFileFromAnEarlierBootSaysSoAndKeepsItsProcessThere() {
        Log log =
                log().raw(HEADER).at(25 * MINUTE).launched().raw(LAST_ANR).at(0).dump(MAIN);
        try (Analysis analysis = log.analysis()) {
            assertThat(analysis.findings().get(0).summary()).contains("an earlier boot");
            assertThat(analysis.capture().warnings()).anyMatch(warning -> warning.contains("an earlier boot"));
            assertThat(pidsAt(analysis, "2024-05-06 10:00:00")).containsExactly(2054);
            assertThat(pidsAt(analysis, "2024-05-06 10:22:00")).isEmpty();
        }
    }

    @Test
    void anAnrFileDatedAfterTheBugreportSharesNothingWithIt() {
        Log log = log().raw(HEADER)
                .at(25 * MINUTE)
                .launched()
                .raw(LAST_ANR)
                .at(60 * MINUTE)
                .pid(9000)
                .dump(MAIN);
        try (Analysis analysis = log.analysis()) {
            Finding anr = analysis.findings().get(0);
            assertThat(anr.summary()).contains("dated after the bugreport");
            assertThat(pidsAt(analysis, anr.time())).containsExactly(9000);
            assertThat(analysis.history().stateAt(anr.time())).isEmpty();
            assertThat(pidsAt(analysis, analysis.history().defaultMoment())).containsExactly(2054);
        }
    }

    private static List<Integer> pidsAt(Analysis analysis, String time) {
        return pidsAt(analysis, analysis.capture().clock().parse(time));
    }

    private static List<Integer> pidsAt(Analysis analysis, Moment time) {
        return analysis.history().processesAt(time).stream()
                .map(state -> state.life().pid())
                .toList();
    }
}
