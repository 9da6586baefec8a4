package dev.servicescope.internal.replay.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.replay.history.build.Replay;
import dev.servicescope.internal.replay.history.build.ReplayScope;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Replaying only the apps in trouble must give the findings that replaying every app gives. */
class PartialReplayTest {
    private static final List<String> PROCESSES =
            List.of("com.mail", "com.mail:sync", "com.maps", "android.process.media", "com.shop");

    @Property(tries = 40, seed = "18")
    void theFindingsAreThoseOfTheFullReplay(@ForAll long seed) {
        try (Analysis analysis = busyDevice(new Random(seed), 120).analysis()) {
            Capture capture = analysis.capture();
            History partial = Replay.run(capture, ReplayScope.forFindings(capture.evidence()));

            assertThat(partial.services())
                    .hasSizeLessThan(analysis.history().services().size());
            assertThat(Diagnosis.of(capture, partial, Diagnosis.Options.NONE).findings())
                    .isEqualTo(analysis.findings());
        }
    }

    @Test
    void aLongLogReplaysTheOtherAppsOnlyWhenAsked() {
        try (Analysis analysis = busyDevice(new Random(1), 2_000).analysis()) {
            assertThat(analysis.findings()).map(Finding::kind).contains(Kind.REPEATED_KILLS, Kind.FGS_NOT_STARTED);
            assertThat(analysis.replayed().forFindings().services())
                    .map(ServiceLife::process)
                    .containsOnly("com.shop");
            assertThat(analysis.history().services()).map(ServiceLife::process).contains("com.maps");
        }
    }

    @Test
    void evidenceThatNamesNoAppBringsInEveryApp() {
        Log log = Log.pasted(
                "android.app.RemoteServiceException: " + Log.NOT_STARTED + "\n" + Threads.frames(Threads.LOOP));

        try (Analysis analysis = log.analysis()) {
            assertThat(ReplayScope.forFindings(analysis.capture().evidence()).coversEveryApp())
                    .isTrue();
        }
    }

    /** Processes start and are killed, some of their lines are lost, and com.shop sometimes fails. */
    private static Log busyDevice(Random random, int rounds) {
        Log log = Log.log().api(33);
        long now = 0;
        for (int round = 0; round < rounds; round++) {
            String process = PROCESSES.get(random.nextInt(PROCESSES.size()));
            String app = process.startsWith("android") ? "com.photos" : process.replace(":sync", "");
            String service = app + (process.endsWith(":sync") ? "/.Fetch" : "/.Sync");
            int pid = 3000 + round;
            log.pid(pid).at(now += random.nextInt(3_000));
            if (random.nextInt(8) > 0) {
                log.system("Start proc " + pid + ":" + process + "/u0a77 for service {" + service + "}");
            }
            if (process.equals("com.shop") && random.nextBoolean()) {
                log.startAllowed().at(now += 30_100).broughtDown().crashForNotStarting();
            } else if (random.nextInt(6) == 0) {
                String reason = process.equals("com.shop") ? "excessive cpu 61870 during 300011" : "empty #17";
                log.system("Killing " + pid + ":" + process + "/u0a77 (adj 905): " + reason);
            } else if (random.nextInt(4) > 0) {
                log.at(now += random.nextInt(9_000))
                        .appError(
                                "lowmemorykiller",
                                "Kill '" + process + "' (" + pid
                                        + "), uid 10077, oom_score_adj 905 to free 9000kB rss");
            }
            if (random.nextInt(6) > 0) {
                log.at(now += 40).system("Process " + process + " (pid " + pid + ") has died: svc SVC");
            }
            if (random.nextInt(3) > 0) {
                log.system("Scheduling restart of crashed service " + service + " in 1000ms for connection");
                log.system("Rescheduling restart of crashed service " + service + " in 20000ms for mem-pressure-event");
            }
        }
        return log;
    }
}
