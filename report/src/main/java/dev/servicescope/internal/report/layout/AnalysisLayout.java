package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.history.Divergence;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.ranking.FindingGroup;
import dev.servicescope.internal.report.layout.Page.Row;
import dev.servicescope.internal.report.layout.Page.Tone;
import dev.servicescope.internal.report.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Lays out a whole report: the verdicts, each finding in full, then what was read and what it cannot show. */
public final class AnalysisLayout {
    private static final int NOTES_IN_FULL = 3;
    private static final int SOURCES_SHOWN = 8;
    private static final int DIVERGENCES_SHOWN = 5;

    private final Analysis analysis;
    private final Page page;

    public AnalysisLayout(Analysis analysis, Page page) {
        this.analysis = analysis;
        this.page = page;
    }

    public void write() {
        List<FindingGroup> groups = analysis.ranking().shown();
        verdicts(groups);
        UnreadLayout.write(analysis.capture().unread(), page);
        notesOnOtherApps();
        page.timeline(analysis::history, groups);
        long grave = groups.stream().filter(group -> !group.isNote()).count();
        long inFull = Math.min(groups.size(), grave + NOTES_IN_FULL);
        for (int i = 0; i < inFull; i++) {
            new FindingLayout(groups.get(i), page).write(groups.size() == 1 ? "" : (i + 1) + ". ");
        }
        if (inFull < groups.size()) {
            page.paragraph("The other notes are only listed above. --json has them in full.", Tone.FAINT);
        }
        OtherFailuresLayout.write(analysis.otherFailures(), page);
        capture();
    }

    private void verdicts(List<FindingGroup> groups) {
        List<Unread> unread = analysis.capture().unread();
        if (!unread.isEmpty() && groups.stream().allMatch(FindingGroup::isNote)) {
            page.title(UnreadLayout.title(unread), Tone.WARNING);
            return;
        }
        if (analysis.findings().isEmpty() && !analysis.otherFailures().isEmpty()) {
            page.title("Found " + tally() + " that the capture does not tie to a service", Tone.WARNING);
            return;
        }
        if (analysis.findings().isEmpty()) {
            page.title("No ANR or service failure found", Tone.GOOD);
            page.paragraph(
                    "That holds for this capture only: log buffers wrap within minutes, and plain 'adb logcat' omits "
                            + "the event log. If a failure was expected, reproduce it and run 'adb bugreport' at once.",
                    Tone.PLAIN);
            return;
        }
        page.title("Found " + tally(), Tone.STRONG);
        if (groups.size() <= 1) {
            return;
        }
        List<Row> rows = new ArrayList<>();
        for (FindingGroup group : groups) {
            Finding finding = group.example();
            int times = group.repeats().size();
            rows.add(new Row(
                    (rows.size() + 1) + ". " + finding.kind().id(),
                    finding.title() + (times == 1 ? "" : " (" + times + " times)"),
                    Tone.of(finding.severity())));
        }
        page.rows(rows);
    }

    private void notesOnOtherApps() {
        Map<String, Long> byApp = new TreeMap<>();
        for (FindingGroup group : analysis.ranking().folded()) {
            byApp.merge(
                    Objects.requireNonNullElse(group.app(), "an unnamed app"),
                    (long) group.repeats().size(),
                    Long::sum);
        }
        if (!byApp.isEmpty()) {
            if (analysis.ranking().shown().isEmpty()) {
                // With nothing else to read, a bare count would not say what the notes are about.
                page.rows(analysis.ranking().folded().stream()
                        .limit(NOTES_IN_FULL)
                        .map(group -> new Row(
                                group.example().kind().id(), group.example().title(), Tone.FAINT))
                        .toList());
            }
            long notes = byApp.values().stream().mapToLong(Long::longValue).sum();
            page.paragraph(
                    (analysis.ranking().shown().isEmpty() ? "Not shown in full: " : "Not shown: ")
                            + Spelling.count(notes, "note") + " about "
                            + Spelling.count(
                                    byApp.size(), analysis.ranking().shown().isEmpty() ? "app" : "other app") + ": "
                            + TriageLayout.commonest(byApp) + ". --package NAME shows one app's.",
                    Tone.FAINT);
        }
    }

    private String tally() {
        StringJoiner parts = new StringJoiner(", ");
        for (Finding.Severity severity : Finding.Severity.values()) {
            long count = analysis.findings().stream()
                    .filter(finding -> finding.severity() == severity)
                    .count();
            if (count > 0) {
                parts.add(Spelling.count(count, severity == Finding.Severity.INFO ? "note" : Ids.of(severity)));
            }
        }
        if (!analysis.otherFailures().isEmpty()) {
            parts.add(OtherFailuresLayout.tally(analysis.otherFailures(), parts.length() > 0));
        }
        return parts.toString();
    }

    private void capture() {
        Capture capture = analysis.capture();
        page.heading("The capture", Tone.STRONG);
        List<Row> rows = new ArrayList<>();
        rows.add(new Row("Device", device(capture.device()), Tone.FAINT));
        Moment start = capture.clock().start();
        Moment end = capture.clock().end();
        if (start != null && end != null && start.timed()) {
            rows.add(new Row("Log", start.text() + " to " + Spelling.timeNear(end, start), Tone.FAINT));
        }
        List<Source> sources = capture.sources();
        sources.stream().limit(SOURCES_SHOWN).forEach(source -> rows.add(new Row("Read", source(source), Tone.FAINT)));
        if (sources.size() > SOURCES_SHOWN) {
            rows.add(new Row("Read", "and " + Spelling.count(sources.size() - SOURCES_SHOWN, "more file"), Tone.FAINT));
        }
        History replayed = analysis.replayed().forFindings();
        boolean partial = analysis.replayed().isPartial();
        String records = Spelling.count(replayed.services().size(), "service record");
        rows.add(new Row(
                "Replayed",
                partial ? records + ", of the apps in trouble; 'servicescope timeline' replays every app" : records,
                Tone.FAINT));
        List<String> atTop = capture.unread().stream().map(Unread::why).toList();
        capture.warnings().stream()
                .filter(warning -> !atTop.contains(warning))
                .forEach(warning -> rows.add(new Row("Warning", warning, Tone.WARNING)));
        List<Divergence> divergences = replayed.divergences();
        divergences.stream()
                .limit(DIVERGENCES_SHOWN)
                .forEach(divergence -> rows.add(new Row("Diverged", divergence(divergence), Tone.FAINT)));
        if (divergences.size() > DIVERGENCES_SHOWN) {
            rows.add(new Row(
                    "Diverged",
                    "'servicescope timeline' lists all" + (partial ? "" : " " + divergences.size()),
                    Tone.FAINT));
        }
        page.rows(rows);
    }

    public static String divergence(Divergence divergence) {
        return "expected " + divergence.expected() + ", but found " + divergence.observed() + " ("
                + Spelling.place(divergence.quote()) + ")";
    }

    private static String device(Device device) {
        String level = device.apiLevel() == null ? "API level not shown (--api sets it)" : "API " + device.apiLevel();
        return device.fingerprint() == null ? level : level + ", " + device.fingerprint();
    }

    private static String source(Source source) {
        int unrecognised = source.unrecognisedLines();
        return source.name() + " (" + source.format() + ", " + Spelling.count(source.lineCount(), "line")
                + (unrecognised == 0 ? "" : ", " + unrecognised + " not understood") + ")";
    }
}
