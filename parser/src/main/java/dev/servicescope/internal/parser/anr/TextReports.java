package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.dumpsys.MessageQueueReader;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.EvidenceCollector.Format;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.RecordNames;
import dev.servicescope.internal.parser.reader.Times;
import dev.servicescope.internal.parser.stack.ExceptionReader;
import dev.servicescope.internal.parser.stack.FrameSyntax;
import dev.servicescope.internal.parser.stack.ThreadDumpReader;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads text that has no log prefix, and decides where one report ends and the next begins. */
public final class TextReports {
    private static final int MOST_PARTS_UNWARNED = 3;
    private static final String REQUESTED_CRASH = "android.app.RemoteServiceException";

    private final EvidenceCollector collector;
    private final Clock clock;
    private final Surroundings ofSource;
    private final ExceptionReader exceptions;
    private final PastedExceptions pasted;
    private final PastedHeaders headers;

    /** A bugreport lists the kernel's calls long after the stacks they go with, so those stacks wait here. */
    private final List<StackSnapshot> justNow = new ArrayList<>();

    private final BinderTransactions callsOfBugreport = new BinderTransactions();
    private final MessageQueueReader queues;
    private @Nullable LoggedThreads scout;
    private TextReport report;
    private Surroundings surroundings;

    public TextReports(EvidenceCollector collector, Clock clock, String source) {
        this.collector = collector;
        this.clock = clock;
        this.headers = new PastedHeaders(collector.device());
        this.ofSource = Surroundings.ofSource(source);
        this.surroundings = ofSource;
        this.report = new TextReport(collector, clock, ofSource);
        this.exceptions = new ExceptionReader(collector, ThrownException.Form.PASTED, this::thrown);
        this.pasted = new PastedExceptions(collector);
        this.queues = new MessageQueueReader(collector);
        Long millis = Surroundings.dropBoxMillis(source);
        if (millis != null) {
            report.writtenAt(clock.ofEpochMicros(millis * 1_000));
        }
    }

    public void enterSection(@Nullable String section) {
        surroundings = section == null ? ofSource : Surroundings.ofSection(section);
        next(surroundings);
    }

    /** Reads a line of a bugreport's section BINDER TRANSACTIONS. */
    public boolean readTransaction(Line line, String text) {
        callsOfBugreport.read(text, line.quote());
        // The other lines list buffers and nodes, which say nothing of who waits.
        return true;
    }

    /** Whether the report being read is in one of the system's own forms. */
    public boolean isSystemWritten() {
        return report.isSystemWritten();
    }

    /** Whether the next line may be an exception's message, which often repeats one of ActivityManager's. */
    public boolean awaitsMessage() {
        return exceptions.awaitsFrames();
    }

    /** Returns whether the line was understood. */
    public boolean read(Line line, String text) {
        if (report.setting != Surroundings.IGNORED && readScout(line, text)) {
            return true;
        }
        // A bugreport's dumps are long, and nobody has pasted them.
        if (line.section() != null && report.isSystemWritten() && !report.dump.isEmpty()) {
            return readPlain(line, text);
        }
        // Bugsnag's issues: **java.lang.IllegalStateException** in **CartActivity**
        String title = text.startsWith("**") && text.contains("** in **") ? LineValues.between(text, "**", "**") : null;
        if (title != null && title.indexOf(' ') < 0) {
            exceptions.openTitled(line, title);
            return true;
        }
        boolean understood = false;
        List<String> parts = PastedText.lines(text);
        if (parts.size() > MOST_PARTS_UNWARNED) {
            collector.warn("the line breaks of a stack were lost, and have been guessed");
        }
        for (String part : parts) {
            understood |= readPlain(line, part);
        }
        return understood;
    }

    private boolean readPlain(Line line, String text) {
        if (text.isEmpty()) {
            exceptions.read(line, text);
            return report.dump.read(line, text);
        }
        if (readOpening(line, text) || report.setting == Surroundings.IGNORED || queues.read(line, text)) {

            return true;
        }
        if (!report.setting.isSnapshot() && report.dump.opensAnother(text)) {
            next(surroundings);
        }
        boolean ofDevice = collector.device().read(text);
        if (!exceptions.isOpen() || ThreadDumpReader.opens(text)) {
            exceptions.finish();
            if (report.dump.read(line, text) || readHead(line, text)) {
                return true;
            }
        }
        if (ofDevice || report.calls.read(text, line.quote())) {
            return true;
        }
        if (exceptions.read(line, text)) {
            report.dump.endThread();
            return true;
        }
        if (report.dump.insideProcess()) {
            return true;
        }
        if (!report.isSystemWritten()) {
            return readTitle(line, text) || readBareFrame(line, text);
        }
        return report.dump.isEmpty() && (!report.isBlock() || report.dump.readHeadless(line, text));
    }

    /** Xiaomi's stack of a slow main thread, in log lines whose prefixes were trimmed. It is no part of a crash above it. */
    private boolean readScout(Line line, String text) {
        if (scout != null
                && !scout.read(line, text.substring(text.indexOf(": ") + 1).strip())) {
            scout.finish();
            scout = null;
        }
        if (scout == null && LoggedThreads.opensScout(text)) {
            exceptions.finish();
            scout = LoggedThreads.open(collector, clock, line, text, LogHeader.UNKNOWN);
        }
        return scout != null;
    }

    /** Reads the lines with which the system begins a report. */
    private boolean readOpening(Line line, String text) {
        if (text.startsWith("------ ") && text.contains("TRACES")) {
            enterSection(text);
            return true;
        }
        LocalDateTime entryTime = Times.local(text);
        if (entryTime != null && text.endsWith(" bytes)") && (text.contains("text, ") || text.contains("data, "))) {
            // 2025-05-22 18:36:55 data_app_anr (compressed text, 22120 bytes)
            next(Surroundings.ofDropBoxTag(LineValues.word(text, text.indexOf(' ', 19) + 1)));
            report.writtenAt(clock.ofLocal(entryTime));
            collector.recognised(Format.DROPBOX);
        } else if (report.setting == Surroundings.IGNORED) {
            return false;
        } else if (AnrDraft.opensBlock(text)) {
            next(surroundings);
            report.looksLike(AnrReport.Form.BLOCK);
            report.head.openBlock(line, text);
        } else if (text.startsWith("Subject: ")) {
            readSubject(line, text.substring(9));
        } else if (text.startsWith("Process: ")
                && RecordNames.isProcess(text.substring(9))
                && !exceptions.awaitsFrames()) {
            exceptions.finish();
            nextIf(report.head.process() != null);
            report.head.process(line, text.substring(9));
        } else {
            return false;
        }
        return true;
    }

    private void readSubject(Line line, String subject) {
        nextIf(report.head.reason() != null);
        if (report.isSystemWritten() || AnrReasons.isReason(subject)) {
            report.looksLike(AnrReport.Form.TRACE_FILE);
            report.head.reason(line, subject);
        } else {
            report.mayHaveSubject(line);
        }
    }

    private boolean readHead(Line line, String text) {
        if (text.startsWith("Reason: ") && !report.isBlock()) {
            return false;
        }
        if (report.head.process() != null && text.startsWith("Flags: 0x")) {
            report.looksLike(AnrReport.Form.DROPBOX);
            return true;
        }
        LocalDateTime stamp = text.startsWith("Timestamp: ") ? Times.local(text.substring(11)) : null;
        if (stamp != null && report.isSystemWritten()) {
            report.writtenAt(clock.ofLocal(stamp));
            return true;
        }
        return report.head.read(line, text);
    }

    private boolean readTitle(Line line, String text) {
        String reason = AnrReasons.inTitle(text);
        if (reason == null) {
            if (report.dump.isEmpty() && report.head.reason() == null && AnrReasons.mentionsAnr(text)) {
                report.mentionsAnr();
            }
            return headers.read(text);
        }
        String known = report.head.reason();
        if (known != null ? !known.equals(reason) || !report.dump.isEmpty() : report.dump.hasProcessHeaders()) {
            next(surroundings);
        }
        report.head.reason(line, reason);
        String process = AnrReasons.processInTitle(text);
        if (process != null) {
            report.head.process(line, process);
        }
        if (!text.startsWith(reason) && (!AnrReasons.isAlsoCrash(reason) || AnrReasons.labelsAnr(text))) {
            report.saysAnr();
        } else if (AnrReasons.isAlsoCrash(reason)) {
            // Only this class and its subclasses have this message. It is dropped if the text has a full report.
            var link = new ThrownException.Link(REQUESTED_CRASH, reason, List.of(), line.quote());
            pasted.add(new ThrownException(
                    EvidenceCollector.origin(line),
                    ThrownException.Form.PASTED,
                    headers.process(),
                    null,
                    null,
                    List.of(link)));
        }
        return true;
    }

    /** Reads a frame that has neither an exception nor a thread's header above it. */
    private boolean readBareFrame(Line line, String text) {
        String reason = report.head.reason();
        Line first = report.head.first();
        Frame.Java frame = FrameSyntax.java(text, line.quote());
        if (frame != null
                && first != null
                && reason != null
                && AnrReasons.isAlsoCrash(reason)
                && BareStack.isRequestedCrash(frame)) {
            exceptions.openTitled(first, REQUESTED_CRASH);
            exceptions.read(first, reason);
            return exceptions.read(line, text);
        }
        // Below a crash, bare stacks are those of the process's other threads.
        return report.dump.isEmpty() && (report.isAnr() || !pasted.sawStack()) && report.dump.readHeadless(line, text);
    }

    private void thrown(ThrownException thrown) {
        if (!PastedAnr.standsForAnr(thrown)) {
            pasted.add(report.describe(thrown, headers));
            return;
        }
        nextIf(false);
        PastedAnr.addTo(report, thrown);
    }

    /** Begins another report if this one has stacks, or already has the part that is about to be read. */
    private void nextIf(boolean taken) {
        if (taken || !report.dump.isEmpty()) {
            next(surroundings);
        }
    }

    private void next(Surroundings setting) {
        exceptions.finish();
        Evidence found = report.finish(headers.process());
        if (found instanceof StackSnapshot snapshot && report.setting == Surroundings.JUST_NOW) {
            justNow.add(snapshot);
        } else if (found != null) {
            collector.add(found);
        }
        report = new TextReport(collector, clock, setting);
    }

    public void finish() {
        next(surroundings);
        pasted.finish();
        queues.finish();
        if (scout != null) {
            scout.finish();
        }
        List<StackSnapshot.BinderTransaction> calls = List.copyOf(callsOfBugreport.list());
        for (StackSnapshot snapshot : justNow) {
            collector.add(
                    calls.isEmpty() ? snapshot : new StackSnapshot(snapshot.origin(), snapshot.processes(), calls));
        }
    }
}
