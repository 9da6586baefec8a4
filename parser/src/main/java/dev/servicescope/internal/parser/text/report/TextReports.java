package dev.servicescope.internal.parser.text.report;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.text.scan.Harvest;
import dev.servicescope.internal.parser.text.scan.Harvest.Format;
import dev.servicescope.internal.parser.text.scan.Names;
import dev.servicescope.internal.parser.text.scan.Scan;
import dev.servicescope.internal.parser.text.scan.Times;
import dev.servicescope.internal.parser.text.stack.ExceptionReader;
import dev.servicescope.internal.parser.text.stack.ThreadDumpReader;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads text that has no log prefix, and decides where one report ends and the next begins. */
public final class TextReports {
    private final Harvest harvest;
    private final Clock clock;
    private final Setting ofSource;
    private final ExceptionReader exceptions;
    private final PastedTitles titles;

    /** A bugreport lists the kernel's calls long after the stacks they go with, so those stacks wait here. */
    private final List<StackSnapshot> snapshots = new ArrayList<>();

    private final BinderTransactions ofBugreport = new BinderTransactions();
    private BinderTransactions ofReport = new BinderTransactions();
    private Report report;
    private Setting surroundings;

    public TextReports(Harvest harvest, Clock clock, String source) {
        this.harvest = harvest;
        this.clock = clock;
        this.ofSource = Setting.ofSource(source);
        this.surroundings = ofSource;
        this.report = new Report(harvest, clock, ofSource);
        this.exceptions = new ExceptionReader(harvest, ThrownException.Form.PASTED, this::thrown);
        this.titles = new PastedTitles(harvest);
        Long millis = Setting.dropBoxMillis(source);
        if (millis != null) {
            report.writtenAt(clock.ofEpochMicros(millis * 1_000));
        }
    }

    public void enterSection(@Nullable String section) {
        // In a DropBox listing only the header of an entry tells what follows.
        boolean listing = section != null && section.toLowerCase(Locale.ROOT).contains("dropbox");
        surroundings = section == null ? ofSource : listing ? Setting.IGNORED : Setting.ofSection(section);
        next();
    }

    /** Reads a line of a bugreport's section BINDER TRANSACTIONS. */
    public void readTransaction(Line line, String text) {
        ofBugreport.read(text, line.quote());
    }

    /** Returns whether the line was understood. */
    public boolean read(Line line, String text) {
        if (text.isEmpty()) {
            exceptions.read(line, text);
            return report.dump.read(line, text);
        }
        if (readOpening(line, text)) {
            return true;
        }
        if (report.setting() == Setting.IGNORED) {
            return true;
        }
        if (report.setting() != Setting.SNAPSHOT && report.dump.opensAnother(text, line.quote())) {
            next();
        }
        boolean device = harvest.device().read(text);
        if (!exceptions.isOpen() || ThreadDumpReader.opens(text, line.quote())) {
            exceptions.finish();
            if (report.dump.read(line, text)) {
                return true;
            }
        }
        if (device || ofReport.read(text, line.quote()) || (!exceptions.isOpen() && readHead(line, text))) {
            return true;
        }
        if (exceptions.read(line, titles.withoutMarkup(text))) {
            report.dump.endThread();
            return true;
        }
        if (!report.isSystemWritten() && !report.dump.insideProcess() && readPasted(line, text)) {
            return true;
        }
        return report.dump.insideProcess()
                || (report.isSystemWritten() && report.dump.isEmpty() && !report.is(AnrReport.Form.BLOCK))
                || (report.isAnr() && report.dump.isEmpty() && report.dump.readHeadless(line, text));
    }

    /** Reads the lines with which the system begins a report. */
    private boolean readOpening(Line line, String text) {
        if (text.startsWith("------ ") && text.contains("TRACES")) {
            enterSection(text);
            return true;
        }
        LocalDateTime entryTime = Times.local(text);
        String entry = entryTime == null ? "" : text.substring(19);
        if (entryTime != null && entry.endsWith(" bytes)") && (entry.contains("text, ") || entry.contains("data, "))) {
            // 2025-05-22 18:36:55 data_app_anr (compressed text, 22120 bytes)
            next(Setting.ofDropBoxTag(Scan.word(entry, entry.indexOf(' ') + 1)));
            report.writtenAt(clock.ofLocal(entryTime));
            harvest.recognised(Format.DROPBOX);
            return true;
        }
        if (report.setting() == Setting.IGNORED) {
            return false;
        }
        if (AnrDraft.opensBlock(text)) {
            next();
            report.looksLike(AnrReport.Form.BLOCK);
            report.head.openBlock(line, text);
            return true;
        }
        if (text.startsWith("Subject: ") && (report.isSystemWritten() || isSystemSubject(text.substring(9)))) {
            if (report.head.reason() != null || !report.dump.isEmpty()) {
                next();
            }
            report.looksLike(AnrReport.Form.TRACE_FILE);
            report.head.reason(line, text.substring(9));
            return true;
        }
        if (text.startsWith("Process: ") && Names.isProcess(text.substring(9)) && !exceptions.awaitsFrames()) {
            exceptions.finish();
            if (report.head.process() != null || !report.dump.isEmpty()) {
                next();
            }
            report.head.process(line, text.substring(9));
            return true;
        }
        return false;
    }

    /** A pasted e-mail has a subject too. */
    private static boolean isSystemSubject(String subject) {
        return AnrReasons.isReason(subject) || subject.startsWith("Blocked in ");
    }

    private boolean readHead(Line line, String text) {
        if (report.head.first() == null) {
            return !text.startsWith("Reason: ") && !text.startsWith("PID: ") && report.head.read(line, text);
        }
        if (report.head.process() != null && text.startsWith("Flags: 0x")) {
            report.looksLike(AnrReport.Form.DROPBOX);
            return true;
        }
        LocalDateTime stamp = text.startsWith("Timestamp: ") ? Times.local(text.substring(11)) : null;
        if (stamp != null) {
            report.writtenAt(clock.ofLocal(stamp));
            return true;
        }
        boolean foreignReason = text.startsWith("Reason: ")
                && !report.is(AnrReport.Form.BLOCK)
                && !AnrReasons.isReason(text.substring(8));
        return !foreignReason && report.head.read(line, text);
    }

    private boolean readPasted(Line line, String text) {
        String title = titles.withoutMarkup(text);
        String reason = AnrReasons.inTitle(title);
        if (reason != null) {
            if (!report.dump.isEmpty() && (report.head.reason() != null || report.dump.hasProcessHeaders())) {
                next();
            }
            if (report.head.reason() == null) {
                report.head.reason(line, reason);
            }
            if (!title.startsWith(reason)) {
                report.saysAnr();
            }
            return true;
        }
        if (AnrReasons.mentionsAnr(title) && report.dump.isEmpty()) {
            report.saysAnr();
        }
        return titles.read(line, text, exceptions, report);
    }

    private void thrown(ThrownException thrown) {
        if (!PastedAnr.read(thrown, report)) {
            titles.add(report.describe(thrown, titles.application(report)));
        }
    }

    private void next() {
        next(surroundings);
    }

    private void next(Setting setting) {
        exceptions.finish();
        Evidence found = report.finish(titles.application(report), ofReport.list());
        if (found instanceof StackSnapshot snapshot
                && report.setting() == Setting.SNAPSHOT
                && surroundings == Setting.SNAPSHOT) {
            snapshots.add(snapshot);
        } else if (found != null) {
            harvest.add(found);
        }
        report = new Report(harvest, clock, setting);
        ofReport = new BinderTransactions();
    }

    public void finish() {
        next();
        titles.finish();
        List<StackSnapshot.BinderTransaction> calls = List.copyOf(ofBugreport.list());
        for (StackSnapshot snapshot : snapshots) {
            harvest.add(calls.isEmpty() ? snapshot : new StackSnapshot(snapshot.origin(), snapshot.processes(), calls));
        }
    }
}
