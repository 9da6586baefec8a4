package dev.servicescope.internal.parser.stack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.text.Read;
import dev.servicescope.internal.parser.text.Rendered;
import org.junit.jupiter.api.Test;

class ThreadDumpTest {
    private static String dump(int pid, String process, String time) {
        return """
                ----- pid %d at 2024-05-14 %s -----
                Cmd line: %s
                DALVIK THREADS (1):
                "main" prio=5 tid=1 Native
                  at android.os.MessageQueue.nativePollOnce(Native method)

                ----- end %1$d -----
                """.formatted(pid, time, process);
    }

    @Test
    void anAnrFileJoinsStacksWaitChannelsAndBinderCalls() {
        AnrReport anr = Read.text("""
                Subject: executing service com.shop/.Sync
                --- CriticalEventLog ---
                    subject: "executing service com.other/.Old"

                ----- dumping pid: 4120 at 1479191
                  thread 4120: l 10 need_return 0 tr 0
                    outgoing transaction 378934: 0000000000000000 from 4120:4120 to 900:1015 code 5 flags 12
                    pending transaction 378935: 0000000000000000 from 0:0 to 4120:0 code 1 flags 11

                ----- pid 4120 at 2024-05-14 09:14:40.118482113+0200 -----
                Cmd line: com.shop
                "com.shop" prio=5 tid=1 Blocked
                  | sysTid=4120 nice=0 cgrp=default
                  | state=S schedstat=( 812 90 1163 ) utm=64 stm=16 core=1 HZ=100
                  native: #00 pc 0004c35c  /lib64/libc.so (syscall+28)
                  at com.shop.Stock.count(Stock.kt:87)
                  - waiting to lock <0x06b2> (a com.shop.Stock) held by thread 21
                  - locked <0x0f3a> (a com.shop.Cart)
                  at com.shop.Sync.onCreate(Sync.kt:41)

                "main" prio=5 tid=21 Sleeping
                  | sysTid=4155 nice=0 cgrp=default
                  (no managed stack frames)
                ----- end 4120 -----

                ----- Waiting Channels: pid 4120 at 2024-05-14 09:14:41 -----
                Cmd line: com.shop
                sysTid=4120      futex_wait_queue_me
                sysTid=4155      0
                ----- end 4120 -----
                """).only(AnrReport.class);
        assertThat(anr.time().text()).isEqualTo("2024-05-14 09:14:40.118");
        assertThat(Rendered.of(anr))
                .isEqualTo(
                        "AnrReport(form=TRACE_FILE process=com.shop pid=4120 reason=executing service com.shop/.Sync "
                                + "StackSnapshot(processes=[ProcessStacks(pid=4120 process=com.shop threads=["
                                + "ThreadStack(name=com.shop main=true tid=1 sysTid=4120 state=Blocked kernelState=S runNanos=812 runQueueNanos=90 "
                                + "waitChannel=futex_wait_queue_me frames=[Native(library=/lib64/libc.so symbol=syscall), com.shop.Stock.count(Stock.kt:87)"
                                + "[Monitor(use=WAITING_TO_LOCK address=0x06b2 type=com.shop.Stock holderTid=21), Monitor(use=LOCKED address=0x0f3a type=com.shop.Cart)], "
                                + "com.shop.Sync.onCreate(Sync.kt:41)]), ThreadStack(name=main tid=21 sysTid=4155 state=Sleeping)])] "
                                + "transactions=[BinderTransaction(fromPid=4120 fromTid=4120 toPid=900 toTid=1015)]))");
    }

    @Test
    void aProcessThatCouldNotBeDumpedIsStillTheOneWithTheAnr() {
        AnrReport anr = Read.text("""
                ----- Waiting Channels: pid 4120 at 2024-05-14 09:14:40 -----
                Cmd line: com.shop
                sysTid=4120      do_freezer_trap
                ----- end 4120 -----
                """ + dump(900, "system_server", "09:14:45")).only(AnrReport.class);
        assertThat(anr.process()).isEqualTo("com.shop");
        assertThat(anr.stacks().processes().get(0).mainThread().waitChannel()).isEqualTo("do_freezer_trap");
    }

    @Test
    void dumpsFarApartAreSeparateAnrs() {
        String text = dump(4120, "com.shop", "09:14:40")
                + dump(900, "system_server", "09:14:41")
                + dump(5512, "com.maps", "11:02:00");
        assertThat(Read.text(text).all(AnrReport.class))
                .extracting(AnrReport::process)
                .containsExactly("com.shop", "com.maps");
    }

    @Test
    void aSubjectOfUnknownWordingIsTheReason() {
        assertThat(Read.text("Subject: vendor timer ran out\n\n" + dump(4120, "com.shop", "09:14:40"))
                        .only(AnrReport.class)
                        .reason())
                .isEqualTo("vendor timer ran out");
    }

    @Test
    void theWatchdogsAndABugreportsOwnDumpsAreNoAnr() {
        String dump = dump(900, "system_server", "09:14:40");
        assertThat(Read.text("Subject: Blocked in handler on ui thread (android.ui)\n" + dump)
                        .all(AnrReport.class))
                .isEmpty();
        StackSnapshot justNow = Read.text(
                        "------ VM TRACES JUST NOW (/data/anr/dumptrace_a: 2024-05-14 09:14:41) ------\n" + dump + """
                ------ BINDER TRANSACTIONS (/dev/binderfs/binder_logs/transactions) ------
                  thread 900: l 10
                    outgoing transaction 7: 0 from 900:900 to 612:640 code 4
                  thread 640: l 11
                    incoming transaction 7: 0 from 900:900 to 612:640 code 4
                """)
                .only(StackSnapshot.class);
        assertThat(Rendered.of(justNow.transactions()))
                .isEqualTo("[BinderTransaction(fromPid=900 fromTid=900 toPid=612 toTid=640)]");
    }

    @Test
    void aRunawayStackIsCutWithAWarning() {
        Read read =
                Read.text("\"main\" prio=5 tid=1 Runnable\n" + "  at com.shop.Tree.walk(Tree.kt:9)\n".repeat(5_000));
        assertThat(read.only(AnrReport.class)
                        .stacks()
                        .processes()
                        .get(0)
                        .mainThread()
                        .frames())
                .hasSize(FrameSyntax.MAX_DEPTH);
        assertThat(read.warnings()).anyMatch(warning -> warning.contains("deeper than 1024 frames"));
    }

    @Test
    void aCutDumpKeepsWhatItHasAndSaysSo() {
        Read read = Read.text(dump(4120, "com.shop", "09:14:40").replace("----- end 4120 -----", ""));
        assertThat(read.only(AnrReport.class).pid()).isEqualTo(4120);
        assertThat(read.warnings()).anyMatch(warning -> warning.contains("pid 4120 has no end"));
    }
}
