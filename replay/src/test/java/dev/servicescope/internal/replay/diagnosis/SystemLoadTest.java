package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.EXECUTING;
import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Log.verdict;
import static dev.servicescope.internal.replay.diagnosis.Threads.IDLE;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_CREATE;
import static dev.servicescope.internal.replay.diagnosis.Threads.main;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import org.junit.jupiter.api.Test;

class SystemLoadTest {
    private static String cpu(int own, String other, int others, int total, int iowait) {
        return String.join(
                "\n",
                "CPU usage from 20000ms to 0ms ago:",
                "  " + others + "% 77/" + other + ": " + others + "% user + 0% kernel",
                "  " + own + "% 2054/com.shop: " + own + "% user + 0% kernel",
                total + "% TOTAL: " + (total - iowait) + "% user + 0% kernel + " + iowait + "% iowait");
    }

    private static String pressure(String resource, int percent) {
        return "----- Output from /proc/pressure/" + resource + " -----\nsome avg10=" + percent
                + ".00 avg60=1.00 avg300=1.00 total=1\n----- End output from /proc/pressure/" + resource + " -----";
    }

    @Test
    void anotherProcessTookTheCpu() {
        Finding finding = log().anr(EXECUTING, pressure("cpu", 90), cpu(2, "com.video", 690, 99, 0))
                .only();

        assertThat(verdict(finding)).isEqualTo("anr-service cpu-starvation high");
        assertThat(finding.explanation().fault()).isEqualTo(Explanation.Fault.DEVICE);
        assertThat(finding.summary()).contains("com.video used 690%");
    }

    @Test
    void anAppThatFillsTheCpuItselfIsNotStarved() {
        assertThat(log().anr(EXECUTING, cpu(380, "surfaceflinger", 9, 99, 0))
                        .dump(main("Runnable", IN_CREATE))
                        .verdicts())
                .containsExactly("anr-service main-thread-busy high");
    }

    @Test
    void aRunnableThreadThatGetsNoCpuIsStarved() {
        assertThat(log().anr(EXECUTING, cpu(3, "dex2oat", 370, 100, 0))
                        .dump(main("Runnable", IN_CREATE))
                        .verdicts())
                .containsExactly("anr-service cpu-starvation medium");
    }

    @Test
    void timeSpentWaitingForStorageIsNotCpuUse() {
        assertThat(log().anr(EXECUTING, cpu(1, "mmcqd/0", 12, 98, 80))
                        .dump(IDLE)
                        .only()
                        .cause())
                .isEqualTo(Cause.IO_PRESSURE);
    }

    @Test
    void theAppsOwnDiskAccessOutranksSaturatedStorage() {
        Finding finding = log().anr(EXECUTING, cpu(1, "mmcqd/0", 12, 98, 80))
                .dump(main("Native", "java.io.FileDescriptor.sync", IN_CREATE))
                .only();

        assertThat(finding.cause()).isEqualTo(Cause.DISK_IO);
        assertThat(finding.contributing()).containsExactly(Cause.IO_PRESSURE);
    }

    @Test
    void thrashingIsMemoryPressureThoughItAlsoLoadsStorageAndCpu() {
        Finding finding = log().anr(EXECUTING, pressure("memory", 64), cpu(4, "kswapd0", 88, 97, 35))
                .only();

        assertThat(verdict(finding)).isEqualTo("anr-service memory-pressure high");
        assertThat(finding.contributing()).contains(Cause.IO_PRESSURE);
    }

    @Test
    void aFullHeapOutranksARunningStack() {
        assertThat(log().app("com.shop", "Clamp target GC heap from 279MB to 256MB")
                        .at(4_000)
                        .app("com.shop", "Starting a blocking GC Alloc")
                        .at(9_000)
                        .anr(EXECUTING)
                        .dump(main("Runnable", IN_CREATE))
                        .verdicts())
                .containsExactly("anr-service memory-pressure medium");
    }

    @Test
    void aQuietDeviceExplainsNothing() {
        assertThat(log().anr(EXECUTING, pressure("cpu", 30), cpu(4, "system_server", 20, 35, 2))
                        .verdicts())
                .containsExactly("anr-service unknown low");
    }

    @Test
    void theReportSaysFrozen() {
        assertThat(log().anr(EXECUTING, "Frozen: true").verdicts()).containsExactly("anr-service process-frozen high");
    }

    @Test
    void aFreezeCountsOnlyIfItLastsThroughTheWait() {
        assertThat(log().event("am_freeze", "2054,com.shop")
                        .at(60_000)
                        .anr(EXECUTING)
                        .only()
                        .cause())
                .isEqualTo(Cause.PROCESS_FROZEN);
        assertThat(log().event("am_freeze", "2054,com.shop")
                        .at(39_000)
                        .event("am_unfreeze", "2054,com.shop")
                        .at(60_000)
                        .anr(EXECUTING)
                        .only()
                        .cause())
                .isEqualTo(Cause.UNKNOWN);
    }

    @Test
    void manyPausesForTheCollectorAddUp() {
        Log log = log();
        for (int pause = 1; pause <= 8; pause++) {
            log.at(pause * 2_400L).app("com.shop", "WaitForGcToComplete blocked Alloc on Background for 1.900s");
        }

        assertThat(log.at(20_000).timedOut().anr(EXECUTING).only().cause()).isEqualTo(Cause.MEMORY_PRESSURE);
    }
}
