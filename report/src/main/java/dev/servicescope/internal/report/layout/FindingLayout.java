package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.ranking.FindingGroup;
import dev.servicescope.internal.report.layout.Page.CodeLine;
import dev.servicescope.internal.report.layout.Page.Row;
import dev.servicescope.internal.report.layout.Page.Tone;
import dev.servicescope.internal.report.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lays out one finding: verdict, story, stack, fix, evidence, and last what the capture cannot tell. */
final class FindingLayout {
    private static final int REPEAT_TIMES_SHOWN = 6;
    private static final int QUOTE_LENGTH = 400;

    private final FindingGroup group;
    private final Finding finding;
    private final Explanation explanation;
    private final Page page;

    FindingLayout(FindingGroup group, Page page) {
        this.group = group;
        this.finding = group.example();
        this.explanation = finding.explanation();
        this.page = page;
    }

    void write(String number) {
        page.heading(number + finding.title(), Tone.of(finding.severity()));
        page.paragraph(finding.summary(), Tone.PLAIN);
        page.rows(facts());
        suspects();
        story();
        deadline();
        waitChain();
        if (!explanation.stack().isEmpty()) {
            page.subheading(Objects.requireNonNullElse(explanation.stackTitle(), "Stack"));
            page.code(StackExcerpt.of(explanation.stack()));
        }
        page.subheading("Fix");
        page.paragraph(finding.fix(), Tone.PLAIN);
        reasons();
        evidence();
        if (!finding.missing().isEmpty()) {
            page.subheading("What this capture cannot tell");
            page.bullets(finding.missing());
        }
    }

    private List<Row> facts() {
        List<Row> rows = new ArrayList<>();
        fact(
                rows,
                "Kind",
                finding.kind().id() + " (" + Ids.of(finding.severity()) + "), fingerprint " + finding.fingerprint());
        fact(rows, "Cause", cause());
        fact(rows, "When", finding.time().text());
        fact(rows, "Repeats", repeats());
        fact(rows, "Process", process());
        fact(rows, "Component", finding.component());
        fact(rows, "Callback", finding.callback());
        fact(rows, "Blame", finding.blame());
        return rows;
    }

    private static void fact(List<Row> rows, String label, @Nullable Object value) {
        if (value != null) {
            rows.add(new Row(label, value.toString(), Tone.FAINT));
        }
    }

    private @Nullable String cause() {
        Cause cause = finding.cause();
        if (cause == null) {
            return null;
        }
        String verdict =
                cause == Cause.UNKNOWN ? cause.id() : cause.id() + ", " + Ids.of(finding.confidence()) + " confidence";
        return finding.contributing().isEmpty()
                ? verdict
                : finding.contributing().stream()
                        .map(Cause::id)
                        .collect(Collectors.joining(", ", verdict + "; contributing: ", ""));
    }

    private @Nullable String process() {
        if (finding.pid() == null) {
            return finding.process();
        }
        return finding.process() == null ? "pid " + finding.pid() : finding.process() + " (pid " + finding.pid() + ")";
    }

    private @Nullable String repeats() {
        List<Finding> repeats = group.repeats();
        if (repeats.size() == 1) {
            return null;
        }
        String times = repeats.stream()
                .filter(repeat -> repeat.time().timed())
                .limit(REPEAT_TIMES_SHOWN)
                .map(repeat -> Spelling.timeNear(repeat.time(), finding.time()))
                .collect(Collectors.joining(", "));
        String count = repeats.size() + (finding.cause() == Cause.UNKNOWN ? " times" : " times, same cause");
        return times.isEmpty() ? count : count + ": " + times + (repeats.size() > REPEAT_TIMES_SHOWN ? ", ..." : "");
    }

    private void suspects() {
        CodeVerdict code = finding.code();
        if (code == null || code.suspects().isEmpty()) {
            return;
        }
        page.subheading("In the app's code, the likeliest first");
        List<Row> rows = new ArrayList<>();
        for (CodeVerdict.Suspect suspect : code.suspects()) {
            rows.add(new Row(
                    (rows.size() + 1) + (suspect.weak() ? ". weaker" : "."),
                    suspect.at() + " " + suspect.why(),
                    suspect.weak() ? Tone.FAINT : Tone.ERROR));
        }
        page.rows(rows);
    }

    private void story() {
        if (explanation.story().isEmpty()) {
            return;
        }
        page.subheading("What happened");
        page.rows(explanation.story().stream()
                .map(step -> new Row(
                        step.time().timed() ? Spelling.timeNear(step.time(), finding.time()) : "-",
                        marked(step.text(), step.basis()),
                        Tone.FAINT))
                .toList());
    }

    private static String marked(String text, Basis basis) {
        return basis == Basis.INFERRED ? text + " [inferred]" : text;
    }

    private void deadline() {
        Explanation.DeadlineUse deadline = explanation.deadline();
        if (deadline == null) {
            return;
        }
        page.subheading("The " + deadline.name() + ": " + Spelling.duration(deadline.usedMs()) + " used of "
                + Spelling.duration(deadline.limitMs()));
        page.deadlineBar(deadline);
        page.rows(deadline.parts().stream()
                .map(part ->
                        new Row(Spelling.duration(part.durationMs()), marked(part.label(), part.basis()), Tone.FAINT))
                .toList());
    }

    private void waitChain() {
        if (explanation.waitChain().size() < 2) {
            return;
        }
        page.subheading("Who waits for whom");
        List<Row> rows = new ArrayList<>();
        for (Explanation.Wait link : explanation.waitChain()) {
            boolean elsewhere = link.process() != null && !link.process().equals(finding.process());
            String thread = '"' + link.thread() + '"' + (elsewhere ? " in " + link.process() : "");
            String frame = link.frame() == null ? "" : ", at " + link.frame();
            rows.add(new Row((rows.size() + 1) + ".", thread + " " + link.doing() + frame, Tone.FAINT));
        }
        page.rows(rows);
    }

    private void reasons() {
        List<Row> rows = new ArrayList<>();
        explanation.reasonsFor().forEach(reason -> rows.add(new Row("For", reason, Tone.GOOD)));
        explanation.reasonsAgainst().forEach(reason -> rows.add(new Row("Against", reason, Tone.WARNING)));
        if (!rows.isEmpty()) {
            page.subheading("Why this verdict");
            page.rows(rows);
        }
    }

    private void evidence() {
        page.subheading("Evidence");
        List<CodeLine> lines = new ArrayList<>();
        for (Finding.Cited cited : finding.evidence()) {
            lines.add(new CodeLine(Spelling.place(cited.quote()) + "  " + cited.why(), Tone.PLAIN));
            lines.add(new CodeLine("    " + shortened(cited.quote().text().strip()), Tone.FAINT));
        }
        page.code(lines);
    }

    // Cuts at a space, so that no private value is cut into a piece that redaction would not know.
    private static String shortened(String text) {
        int cut = text.indexOf(' ', QUOTE_LENGTH);
        return cut < 0 ? text : text.substring(0, cut) + " ...";
    }
}
