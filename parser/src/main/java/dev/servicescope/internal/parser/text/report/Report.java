package dev.servicescope.internal.parser.text.report;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.text.scan.Harvest;
import dev.servicescope.internal.parser.text.scan.Harvest.Format;
import dev.servicescope.internal.parser.text.stack.ThreadDumpReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One report in plain text. What it is (an ANR, a crash, mere stacks) is only clear when it has ended. */
final class Report {
    final AnrDraft head = new AnrDraft();
    final ThreadDumpReader dump;
    private final Harvest harvest;
    private final Setting setting;
    private AnrReport.@Nullable Form form;
    private @Nullable Moment time;
    private boolean saysAnr;

    Report(Harvest harvest, Clock clock, Setting setting) {
        this.harvest = harvest;
        this.setting = setting;
        this.dump = new ThreadDumpReader(harvest, clock);
    }

    Setting setting() {
        return setting;
    }

    /** Notes a line that only this form of report has; the first such line decides. */
    void looksLike(AnrReport.Form seen) {
        form = form == null ? seen : form;
    }

    boolean is(AnrReport.Form seen) {
        return form == seen;
    }

    /** Whether the system wrote the report, so that prose and titles are not to be looked for in it. */
    boolean isSystemWritten() {
        return form != null || setting != Setting.PLAIN;
    }

    void saysAnr() {
        saysAnr = true;
    }

    boolean isAnr() {
        String reason = head.reason();
        return saysAnr
                || form == AnrReport.Form.BLOCK
                || setting == Setting.DROPBOX_ANR
                || (reason != null && (form != null || !reason.startsWith(AnrReasons.NO_START_FOREGROUND)));
    }

    void writtenAt(Moment moment) {
        time = moment;
    }

    /** Adds what a DropBox entry's or a crash reporter's header says of an exception below it. */
    ThrownException describe(ThrownException thrown, @Nullable String application) {
        boolean dropBox = setting == Setting.DROPBOX_CRASH || form == AnrReport.Form.DROPBOX;
        if (thrown.process() != null || (!dropBox && application == null)) {
            return thrown;
        }
        Origin origin = thrown.origin();
        return new ThrownException(
                time == null ? origin : new Origin(time, origin.quote(), origin.writerPid(), origin.writerTid()),
                dropBox ? ThrownException.Form.DROPBOX : thrown.form(),
                dropBox ? head.process() : application,
                dropBox ? head.pid() : thrown.pid(),
                thrown.thread(),
                thrown.chain());
    }

    /** Null when the lines amount to nothing. */
    @Nullable
    Evidence finish(@Nullable String application, List<StackSnapshot.BinderTransaction> transactions) {
        StackSnapshot stacks =
                dump.finish(head.process() != null ? head.process() : application, head.pid(), transactions);
        String reason = head.reason();
        if (setting == Setting.IGNORED || setting == Setting.DROPBOX_CRASH) {
            return null;
        }
        if (stacks != null) {
            harvest.recognised(
                    dump.hasThreadHeaders() || dump.hasProcessHeaders() ? Format.THREAD_DUMP : Format.STACK_TRACE);
        }
        // The system server's watchdog writes files like an ANR's.
        boolean watchdog = reason != null && (reason.startsWith("Blocked in ") || reason.startsWith("Watchdog"));
        if (setting == Setting.SNAPSHOT || watchdog) {
            return stacks;
        }
        boolean dumpOfAnr = stacks != null
                && (dump.hasProcessHeaders()
                        || (dump.hasThreadHeaders() && stacks.processes().get(0).mainThread() != null));
        if (!dumpOfAnr && !(isAnr() && (stacks != null || reason != null || head.process() != null))) {
            return stacks;
        }
        Line first = head.first();
        Origin origin = first != null ? Harvest.origin(first) : stacks == null ? null : stacks.origin();
        if (origin == null) {
            return null;
        }
        Moment moment = dump.time() != null ? dump.time() : time;
        AnrReport.Form known =
                form != null ? form : dump.hasProcessHeaders() ? AnrReport.Form.TRACE_FILE : AnrReport.Form.PASTED;
        known = setting == Setting.DROPBOX_ANR ? AnrReport.Form.DROPBOX : known;
        harvest.recognised(known == AnrReport.Form.DROPBOX ? Format.DROPBOX : Format.ANR_REPORT);
        return head.build(
                moment == null ? origin : new Origin(moment, origin.quote(), origin.writerPid(), origin.writerTid()),
                known,
                stacks);
    }
}
