package dev.servicescope.internal.parser.text;

import dev.servicescope.internal.parser.anr.LoggedReports;
import dev.servicescope.internal.parser.anr.TextReports;
import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.dumpsys.DumpsysReader;
import dev.servicescope.internal.parser.dumpsys.ElapsedClock;
import dev.servicescope.internal.parser.message.MessageReader;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.SectionReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Hands each line of a source to the reader that can understand it. */
final class SourceReader implements LineReader {
    private final EvidenceCollector collector;
    private final MessageReader messages;
    private final LoggedReports logged;
    private final TextReports reports;
    private final DumpsysReader dumpsys;
    private final FailureMentions mentions = new FailureMentions();
    private final SectionTable.Shared shared;
    private final List<SectionReader> sectionReaders = new ArrayList<>();
    private @Nullable String section;

    /** The last log line was a complete message, so bare text below it is not its continuation. */
    private boolean entryIsWhole;

    SourceReader(String name, Clock clock) {
        collector = new EvidenceCollector(name);
        messages = new MessageReader(collector);
        logged = new LoggedReports(collector, clock);
        reports = new TextReports(collector, clock, name);
        dumpsys = new DumpsysReader(collector, clock);
        shared = new SectionTable.Shared(collector, clock, reports, dumpsys, new ElapsedClock(clock));
    }

    @Override
    public boolean read(Line line) {
        if (!Objects.equals(section, line.section())) {
            enter(line.section());
        }
        LogHeader header = line.header();
        // Some formats print no tag, and bare text below a one-line message was pasted there.
        if (header == null || header.tag().isEmpty() || (line.continuation() && entryIsWhole)) {
            // Text copied from a web page has no-break spaces for its indentation.
            return readText(line, line.message().replace('\u00a0', ' ').strip());
        }
        dumpsys.finish();
        String tag = header.tag();
        boolean understood;
        if (MessageReader.ACTIVITY_MANAGER_TAGS.contains(tag)) {
            boolean ofAnr = logged.readAnr(line, header);
            entryIsWhole = !ofAnr && messages.read(line, tag);
            understood = ofAnr || entryIsWhole;
        } else if (line.message().startsWith(Readers.FINGERPRINT)) {
            // A native crash's report names the build.
            entryIsWhole = understood = collector.device().read(line.message().strip());
        } else {
            understood = messages.read(line, tag);
            entryIsWhole =
                    understood && (!tag.startsWith("am_") || line.message().endsWith("]"));
            if (!understood && !tag.startsWith("am_")) {
                logged.readStack(line, header);
            }
        }
        if (!understood) {
            mentions.look(line);
        }
        return true;
    }

    private void enter(@Nullable String next) {
        finishSection();
        section = next;
        reports.enterSection(next);
        if (next != null) {
            for (SectionTable row : SectionTable.rowsFor(next)) {
                sectionReaders.add(row.open(shared));
            }
        }
    }

    private void finishSection() {
        dumpsys.finish();
        for (SectionReader reader : sectionReaders) {
            reader.finish();
        }
        sectionReaders.clear();
    }

    private boolean readText(Line line, String text) {
        if (!sectionReaders.isEmpty()) {
            boolean understood = false;
            for (SectionReader reader : sectionReaders) {
                understood |= reader.read(line, text);
            }
            return understood;
        }
        if (section != null) {
            return readReport(line, text);
        }
        if (dumpsys.read(line, text)) {
            return true;
        }
        if (!reports.awaitsMessage()
                && (messages.readActivityManager(line, withoutTag(text)) || readTombstone(line, text))) {
            collector.recognised(EvidenceCollector.Format.LOGCAT_RAW);
            return true;
        }
        return readReport(line, text);
    }

    /** The heading of a pasted tombstone. The copy in a DropBox entry is left out, since the log beside it has the same crash. */
    private boolean readTombstone(Line line, String text) {
        return text.startsWith("pid: ") && !reports.isSystemWritten() && messages.read(line, "");
    }

    /** A line that was cut down to {@code ActivityManager: text}. */
    private static String withoutTag(String text) {
        int colon = text.indexOf(": ");
        return colon > 0 && MessageReader.ACTIVITY_MANAGER_TAGS.contains(text.substring(0, colon))
                ? text.substring(colon + 2).strip()
                : text;
    }

    private boolean readReport(Line line, String text) {
        boolean understood = reports.read(line, text);
        // The system's own reports quote earlier failures.
        if (!understood || !reports.isSystemWritten()) {
            mentions.look(line);
        }
        return understood;
    }

    @Override
    public Result finish() {
        messages.finish();
        logged.finish();
        finishSection();
        reports.finish();
        EvidenceCollector.Format format = collector.format();
        return new Result(
                collector.evidence(),
                format == null ? null : format.label(),
                collector.device().device(),
                collector.warnings(),
                mentions.list(),
                collector.unread());
    }
}
