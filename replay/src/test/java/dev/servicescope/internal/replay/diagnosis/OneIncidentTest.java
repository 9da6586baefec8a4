package dev.servicescope.internal.replay.diagnosis;

import static dev.servicescope.internal.replay.diagnosis.Log.EXECUTING;
import static dev.servicescope.internal.replay.diagnosis.Log.INPUT;
import static dev.servicescope.internal.replay.diagnosis.Log.log;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_CREATE;
import static dev.servicescope.internal.replay.diagnosis.Threads.IN_START;
import static dev.servicescope.internal.replay.diagnosis.Threads.main;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import java.util.List;
import org.junit.jupiter.api.Test;

class OneIncidentTest {
    private static final String ASLEEP = main("Sleeping", "java.lang.Thread.sleep", IN_CREATE);

    @Test
    void everyReportOfAnAnrIsOneFindingDatedByTheTimeout() {
        Finding finding = log().at(500)
                .timedOut()
                .at(520)
                .anrEvent(EXECUTING)
                .dump(ASLEEP)
                .at(45_000)
                .anr(EXECUTING)
                .system("Killing 2054:com.shop/u0a77 (adj 500): bg anr")
                .raw("""
                        ACTIVITY MANAGER PROCESS EXIT INFO (dumpsys activity exit-info)
                          package: com.shop
                            Historical Process Exit for uid=10077
                                ApplicationExitInfo #0:
                                  timestamp=2024-05-06 10:00:45.300 pid=2054 realUid=10077 packageUid=10077 definingUid=10077 user=0
                                  process=com.shop reason=6 (ANR) subreason=0 (UNKNOWN) status=0
                                  importance=300 pss=0.00 rss=0.00 description=bg anr: executing service com.shop/.Sync state=empty trace=null""")
                .only();

        assertThat(finding.time().text()).endsWith("10:00:00.500");
        assertThat(finding.evidence()).anyMatch(cited -> cited.quote().text().contains("reason=6 (ANR)"));
    }

    @Test
    void repeatsAreSeparateFindingsWithOneFingerprint() {
        List<Finding> findings = log().anrEvent(EXECUTING)
                .dump(ASLEEP)
                .at(2_000)
                .anr(EXECUTING)
                .at(30_000)
                .pid(2200)
                .anrEvent(EXECUTING)
                .dump(ASLEEP.replace(":7)", ":9)"))
                .at(32_000)
                .anr(EXECUTING)
                .at(60_000)
                .pid(2300)
                .anrEvent(EXECUTING)
                .dump(main("Sleeping", "java.lang.Thread.sleep", IN_START))
                .findings();

        assertThat(findings).extracting(Finding::pid).containsExactly(2054, 2200, 2300);
        assertThat(findings.get(1).fingerprint())
                .isEqualTo(findings.get(0).fingerprint())
                .isNotEqualTo(findings.get(2).fingerprint());
    }

    @Test
    void oneProcessCanHaveTwoAnrsInARow() {
        assertThat(log().anrEvent(INPUT)
                        .at(2_000)
                        .anr(INPUT)
                        .at(12_000)
                        .anrEvent(INPUT)
                        .at(14_000)
                        .anr(INPUT)
                        .verdicts())
                .hasSize(2);
    }

    @Test
    void interleavedAnrsKeepTheirOwnReports() {
        List<Finding> findings = log().anrEvent(EXECUTING)
                .at(100)
                .event("am_anr", "0,3000,com.other,1,Broadcast of Intent { act=a.B }")
                .at(3_000)
                .anr(EXECUTING)
                .at(4_000)
                .dumpOf(3000, "com.other", main("Runnable", "com.other.Boot.onReceive"))
                .findings();

        assertThat(findings)
                .extracting(Finding::process, Finding::cause)
                .containsExactly(tuple("com.shop", Cause.UNKNOWN), tuple("com.other", Cause.MAIN_THREAD_BUSY));
    }

    @Test
    void anOlderDumpIsAFindingWithItsOwnDate() {
        List<Finding> findings =
                log().anr(INPUT).at(-3 * 86_400_000L).pid(900).dump(ASLEEP).findings();

        assertThat(findings)
                .extracting(Log::verdict)
                .containsExactly("anr-other sleep-or-wait high", "anr-input unknown low");
        assertThat(findings.get(0).time().text()).contains("05-03 10:00:00");
    }

    @Test
    void aDumpStampedInAnotherZoneStillBelongsToItsAnr() {
        assertThat(log().anr(EXECUTING).at(8 * 3_600_000L + 1_000).dump(ASLEEP).verdicts())
                .containsExactly("anr-service sleep-or-wait high");
    }

    @Test
    void aSkippedAnrIsNoFinding() {
        assertThat(log().anr(INPUT)
                        .at(9_000)
                        .timedOut()
                        .system("Skipping duplicate ANR: ProcessRecord{1f 2054:com.shop/u0a77} " + EXECUTING)
                        .verdicts())
                .containsExactly("anr-input unknown low");
    }

    @Test
    void thousandsOfAnrsStayApart() {
        Log log = log();
        for (int each = 0; each < 2_000; each++) {
            log.at(each * 25_000L)
                    .pid(3_000 + each)
                    .timedOut()
                    .anrEvent(EXECUTING)
                    .anr(EXECUTING);
        }

        assertThat(log.findings()).hasSize(2_000);
    }

    @Test
    void aPackageNarrowsTheFindings() {
        Log log = log().anr(EXECUTING).event("am_anr", "0,3000,com.shopping:sync,1,Broadcast of Intent { act=a.B }");

        assertThat(log.with(new Diagnosis.Options("com.shop", List.of())).only().process())
                .isEqualTo("com.shop");
        assertThat(log.with(new Diagnosis.Options("com.shopping", List.of()))
                        .only()
                        .process())
                .isEqualTo("com.shopping:sync");
    }
}
