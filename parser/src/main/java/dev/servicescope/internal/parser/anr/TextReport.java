package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport.Form;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.EvidenceCollector.Format;
import dev.servicescope.internal.parser.stack.ThreadDumpReader;
import org.jspecify.annotations.Nullable;

/** One report in plain text. What it is (an ANR, a crash, mere stacks) is only clear when it has ended. */
final class TextReport {
    final AnrDraft head = new AnrDraft();
    final BinderTransactions calls = new BinderTransactions();
    final ThreadDumpReader dump;
    final Surroundings setting;
    private final EvidenceCollector collector;
    private @Nullable Form form;
    private @Nullable Moment time;
    private @Nullable Line subject;
    private boolean saysAnr;
    private boolean mentionsAnr;

    TextReport(EvidenceCollector collector, Clock clock, Surroundings setting) {
        this.collector = collector;
        this.setting = setting;
        this.dump = new ThreadDumpReader(collector, clock);
    }

    /** Notes a line that only this form of report has; the first such line decides. */
    void looksLike(Form seen) {
        form = form == null ? seen : form;
    }

    boolean isBlock() {
        return form == Form.BLOCK;
    }

    /** Whether the system wrote the report, so that prose and titles are not to be looked for in it. */
    boolean isSystemWritten() {
        return form != null || setting != Surroundings.PLAIN;
    }

    void saysAnr() {
        saysAnr = true;
    }

    /** Notes that prose says "ANR". A stack below it is then an ANR's, but an exception's message stays a crash. */
    void mentionsAnr() {
        mentionsAnr = true;
    }

    /** Notes a subject of unknown wording. An e-mail has one too, so it counts only above the system's own dump. */
    void mayHaveSubject(Line line) {
        subject = line;
    }

    /** Whether the text has said that this is an ANR. */
    boolean isAnr() {
        String reason = head.reason();
        return saysAnr
                || (mentionsAnr && !dump.isEmpty())
                || form == Form.BLOCK
                || setting == Surroundings.DROPBOX_ANR
                || (reason != null && (form != null || !AnrReasons.isAlsoCrash(reason)));
    }

    void writtenAt(Moment moment) {
        time = moment;
    }

    /** Adds what a DropBox entry's or a crash reporter's header says of an exception below it. */
    ThrownException describe(ThrownException thrown, PastedHeaders headers) {
        if (thrown.process() != null) {
            return thrown;
        }
        boolean dropBox = setting == Surroundings.DROPBOX_CRASH || form == Form.DROPBOX;
        ThrownException.Form stated =
                headers.saysCrash() && PastedExceptions.hasFrames(thrown) ? ThrownException.Form.FATAL : thrown.form();
        return new ThrownException(
                at(thrown.origin(), time),
                dropBox ? ThrownException.Form.DROPBOX : stated,
                head.process() != null ? head.process() : headers.process(),
                head.pid() != null ? head.pid() : headers.pid(),
                thrown.thread(),
                thrown.chain());
    }

    /** Null when the lines held neither an ANR nor a stack. */
    @Nullable
    Evidence finish(@Nullable String namedProcess) {
        if (setting == Surroundings.IGNORED || setting == Surroundings.DROPBOX_CRASH) {
            return null;
        }
        if (subject != null && head.reason() == null && dump.hasProcessHeaders()) {
            head.reason(subject, subject.message().substring(subject.message().indexOf(':') + 1));
        }
        StackSnapshot stacks =
                dump.finish(head.process() != null ? head.process() : namedProcess, head.pid(), calls.list());
        String reason = head.reason();
        boolean headless = !dump.hasProcessHeaders() && !dump.hasThreadHeaders();
        ThreadStack main = stacks == null ? null : stacks.processes().get(0).mainThread();
        if (headless && !isAnr() && (main == null || (reason == null && !BareStack.isMainThread(main)))) {
            return null;
        }
        if (stacks != null) {
            collector.recognised(headless ? Format.STACK_TRACE : Format.THREAD_DUMP);
        }
        Line first = head.first();
        // The system server's Watchdog writes files like an ANR's.
        if (reason != null && first != null && WatchdogReports.isSubject(reason)) {
            Origin origin = at(EvidenceCollector.origin(first), dump.time() != null ? dump.time() : time);
            collector.add(WatchdogReports.ofDump(origin, reason, stacks));
            return stacks;
        }
        if (setting.isSnapshot()
                || (!isAnr()
                        && stacks != null
                        && isNativeDaemon(stacks.processes().get(0)))) {
            return stacks;
        }
        boolean dumpOfAnr = dump.hasProcessHeaders()
                || (main != null && (!headless || reason != null || BareStack.isFromDump(main)));
        Origin origin = first != null ? EvidenceCollector.origin(first) : stacks == null ? null : stacks.origin();
        if (origin == null || !(dumpOfAnr || (isAnr() && (stacks != null || reason != null || isSystemWritten())))) {
            if (stacks != null && headless) {
                collector.cannotJudge(
                        stacks.quote(),
                        "the stack at line " + stacks.quote().line()
                                + " has no title; add the exception or the ANR's reason above it");
            } else if (stacks != null && main == null) {
                collector.cannotJudge(
                        stacks.quote(),
                        "the threads from line " + stacks.quote().line()
                                + " do not include the main thread, which is the one that shows a stall; paste the dump from its start");
            }
            return stacks;
        }
        Form known = setting == Surroundings.DROPBOX_ANR
                ? Form.DROPBOX
                : form != null ? form : dump.hasProcessHeaders() ? Form.TRACE_FILE : Form.PASTED;
        collector.recognised(known == Form.DROPBOX ? Format.DROPBOX : Format.ANR_REPORT);
        return head.build(at(origin, dump.time() != null ? dump.time() : time), known, stacks);
    }

    /** Only an app can have an ANR, so a file that begins with a daemon is a dump of every process. */
    private static boolean isNativeDaemon(ProcessStacks process) {
        String name = process.process();
        return name != null
                && (name.startsWith("/") || name.startsWith("media.") || name.contains("@") || !name.contains("."))
                && !process.threads().isEmpty()
                && !name.equals("system_server")
                && process.threads().stream()
                        .flatMap(thread -> thread.frames().stream())
                        .noneMatch(Frame.Java.class::isInstance);
    }

    private static Origin at(Origin origin, @Nullable Moment moment) {
        return moment == null ? origin : new Origin(moment, origin.quote(), origin.writerPid(), origin.writerTid());
    }
}
