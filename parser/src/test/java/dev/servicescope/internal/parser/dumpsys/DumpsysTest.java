package dev.servicescope.internal.parser.dumpsys;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.evidence.DumpedService;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ServicesDump;
import dev.servicescope.internal.parser.text.Read;
import dev.servicescope.internal.parser.text.Rendered;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DumpsysTest {
    private static final String RECORD = """
              * ServiceRecord{5d08c3b u10 com.shop/.Sync c:com.maps}
                intent={act=isForeground=true cmp=com.shop/.Sync}
                processName=com.shop:sync
                app=ProcessRecord{e17a4b6 4120:com.shop:sync/u10a231}
                createTime=-1m2s3ms startingBgTimeout=--
                lastActivity=-5s1ms restartTime=-1m2s0ms createdFromFg=true
            """;

    private static String bugreport(String activity) {
        return "== dumpstate: 2024-05-14 09:16:00\n------ DUMPSYS (dumpsys) ------\nDUMP OF SERVICE activity:\n"
                + activity;
    }

    @Test
    void aFullDumpJoinsEveryPrintingOfARecordAndOfAConnection() {
        Read read = Read.text(bugreport("""
                ACTIVITY MANAGER SETTINGS (dumpsys activity settings) activity_manager_constants:
                  service_start_foreground_timeout_ms=30000
                ACTIVITY MANAGER SERVICES (dumpsys activity services)
                  Last ANR service:
                ServiceRecord{77aa01 u0 com.maps/.Tiles}
                    executeNesting=1 executeFg=true executingStart=-20s4ms

                  User 10 active services:
                """ + RECORD + """
                    startRequested=true delayedStop=false stopIfKilled=false callStart=true lastStartId=2
                    restartCount=1 restartDelay=-2h3s0ms nextRestartTime=+3s0ms crashCount=1
                    Delivered Starts:
                    #0 id=1 dur=-5s1ms dc=1
                      intent=Intent { act=PUSH }
                    Pending Starts:
                    #0 id=2
                      intent=null
                    Bindings:
                    * IntentBindRecord{b3687cc CREATE}:
                      intent={act=BIND}
                      * Client AppBindRecord{202812a ProcessRecord{36f4409 5512:com.maps/u10a7}}
                        Per-process Connections:
                          ConnectionRecord{282ea70 u10 CR IMP com.shop/.Sync:@242f4b3}
                    All Connections:
                      ConnectionRecord{282ea70 u10 CR IMP com.shop/.Sync:@242f4b3}
                      ConnectionRecord{91c0d2 u10 CR DEAD com.shop/.Sync:@7e01}

                  Restarting services:
                  * Restarting ServiceRecord{5d08c3b u10 com.shop/.Sync c:com.maps}
                    Pending Starts:
                    #0 id=2

                  Connection bindings to services:
                  * ConnectionRecord{91c0d2 u10 CR DEAD com.shop/.Sync:@7e01}
                    binding=AppBindRecord{f108e5d com.shop/.Sync:com.shop:ui}
                    conn=android.os.BinderProxy@7e01 flags=0x10001
                ACTIVITY MANAGER RUNNING PROCESSES (dumpsys activity processes)
                    * ServiceRecord{1234 u0 com.other/.NotListed}
                --------- 0.2s was the duration of dumpsys activity, ending at: 2024-05-14 09:16:21
                """));
        ServicesDump dump = read.only(ServicesDump.class);
        assertThat(dump.time().text()).isEqualTo("2024-05-14 09:16:21.000");
        assertThat(read.device().settings()).containsEntry("service_start_foreground_timeout_ms", "30000");
        assertThat(Rendered.of(dump))
                .isEqualTo(
                        "ServicesDump(dated=true complete=true services=[DumpedService("
                                + "ServiceName(com.shop/.Sync record=5d08c3b user=10) listings=[ACTIVE, RESTARTING] process=com.shop:sync pid=4120 started=true "
                                + "lastStartId=2 createTimeMs=-62003 lastActivityMs=-5001 restartTimeMs=-62000 nextRestartTimeMs=3000 crashCount=1 "
                                + "pendingStarts=[Start(id=2)] deliveredStarts=[Start(id=1 deliveredMs=-5001 intent=Intent { act=PUSH })] connections=["
                                + "Connection(record=282ea70 client=com.maps clientPid=5512 flags=65 intent=act=BIND), "
                                + "Connection(record=91c0d2 client=com.shop:ui flags=65537 dead=true)])] "
                                + "DumpedService(ServiceName(com.maps/.Tiles record=77aa01 user=0) listings=[] crashCount=0 Execution(nesting=1 foreground=true startMs=-20004)))");
    }

    @Test
    void theBriefFormHasClientsButNoIds() {
        DumpedService service =
                Read.text("""
                ACTIVITY MANAGER SERVICES (dumpsys activity services)
                  User 0 active services:
                  * ServiceRecord{5d08c3b u0 com.shop/.Sync}
                    app=ProcessRecord{e17a4b6 4120:com.shop/u0a231}
                    created=-3m0s5ms started=false connections=1
                    Connections:
                      act=BIND cmp=com.shop/.Sync -> 5512:com.maps/u0a7
                """).only(ServicesDump.class).services().get(0);
        assertThat(service.started()).isFalse();
        assertThat(service.foreground()).isNull();
        assertThat(service.createTimeMs()).isEqualTo(-180_005);
        assertThat(Rendered.of(service.connections()))
                .isEqualTo("[Connection(client=com.maps clientPid=5512 intent=act=BIND cmp=com.shop/.Sync)]");
    }

    @Test
    void whatARecordLeavesOutIsUnsetOnlyIfTheRecordIsWhole() {
        ServicesDump dump =
                Read.text(RECORD + RECORD.replace("5d08c3b", "60fa8d4")).only(ServicesDump.class);
        assertThat(dump.complete()).isFalse();
        assertThat(dump.services()).extracting(DumpedService::started).containsExactly(false, null);
    }

    @Test
    void aRecordListedAgainBeginsAnotherDump() {
        assertThat(Read.text(RECORD + RECORD).all(ServicesDump.class)).hasSize(2);
    }

    @Test
    void aDumpThatTimedOutIsNotComplete() {
        Read read =
                Read.text(bugreport("ACTIVITY MANAGER SERVICES (dumpsys activity services)\n  User 0 active services:\n"
                        + RECORD + "\n*** SERVICE 'activity' DUMP TIMEOUT (10000ms) EXPIRED ***\n"));
        assertThat(read.only(ServicesDump.class).complete()).isFalse();
        assertThat(read.warnings()).anyMatch(warning -> warning.contains("cut short"));
    }

    @Test
    void theRecordOfTheLastAnrIsNotPassedOverInSilence() {
        String header = "ACTIVITY MANAGER LAST ANR (dumpsys activity lastanr)\n";

        assertThat(Read.text(header + "  ANR time: Mar 4, 2024 10:00:00 AM\n").warnings())
                .anyMatch(warning -> warning.contains("records an ANR"));
        assertThat(Read.text(header + "  <no ANR has occurred since boot>\n").warnings())
                .isEmpty();
    }

    @Test
    void android23HasNoUsersAndUnindentedFields() {
        Read read = Read.text("""
                  Active services:
                  * ServiceRecord{408d7f10 com.shop/.Sync}
                    processName=com.shop
                resDir=/data/app/shop.apk
                    createTime=-14m29s307ms lastActivity=-14m29s307ms
                     executingStart=-14m29s300ms restartTime=-14m29s307ms
                    startRequested=true stopIfKilled=true callStart=true lastStartId=1
                """);
        DumpedService service = read.only(ServicesDump.class).services().get(0);
        assertThat(service.execution()).isNull();
        assertThat(service.stopIfKilled()).isTrue();
        assertThat(read.device().maxApi()).isEqualTo(16);
    }

    @ParameterizedTest
    @ValueSource(strings = {" ", "\n          "})
    void exitInfoIsReadPackedOrOneFieldALine(String gap) {
        ProcessEvidence.Exited exit = Read.text("        ApplicationExitInfo #0:\n          "
                        + String.join(
                                gap,
                                "timestamp=2024-05-14 09:11:41.433",
                                "pid=4120",
                                "realUid=10231\n          process=com.shop",
                                "reason=4 (APP CRASH(EXCEPTION))",
                                "subreason=0 (UNKNOWN)",
                                "status=0\n          importance=100",
                                "description=crash, twice",
                                "state=empty",
                                "trace=null"))
                .only(ProcessEvidence.Exited.class);
        assertThat(exit.time().text()).isEqualTo("2024-05-14 09:11:41.433");
        assertThat(Rendered.of(exit))
                .isEqualTo(
                        "Exited(pid=4120 process=com.shop reason=4 label=APP CRASH(EXCEPTION) description=crash, twice)");
    }

    @Test
    void android17PrintsAnExitsDescriptionLast() {
        ProcessEvidence.Exited exit = Read.text("""
        ApplicationExitInfo #0:
          timestamp=2026-12-01 09:11:41.433 pid=4120 realUid=10231
          process=com.shop reason=6 (ANR) subreason=37 (EXECUTING SERVICE ANR) status=0
          importance=300 pss=0.00 rss=0.00 state=empty trace=null
          description=bg anr: executing service com.shop/.Sync, waited 20004ms
          anrInfo=AnrInfo(anrId=41, anrType=5, timeoutMillis=20004, isUserPerceptible=false)
        """).only(ProcessEvidence.Exited.class);
        assertThat(exit.description()).isEqualTo("bg anr: executing service com.shop/.Sync, waited 20004ms");
    }
}
