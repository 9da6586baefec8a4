package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.parser.app.App;
import dev.servicescope.internal.parser.app.manifest.AppManifest;
import dev.servicescope.internal.replay.diagnosis.code.check.AppCheck;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.ranking.FindingGroup;
import dev.servicescope.internal.report.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lays out the report of {@code check}: the verdict, each finding in full, then what was read. */
public record CheckLayout(AppCheck check, List<FindingGroup> groups) {
    public void write(Page page) {
        String tally = Stream.of(Finding.Severity.values())
                .flatMap(severity -> count(severity).stream())
                .collect(Collectors.joining(", "));
        if (groups.stream().allMatch(FindingGroup::isNote)) {
            page.title("No certain service failure found" + (groups.isEmpty() ? "" : "; " + tally), Page.Tone.GOOD);
            page.paragraph(
                    "Code does not show a blocked main thread, a race or a refused start. For those, give a crash to"
                            + " 'analyze' with --app.",
                    Page.Tone.PLAIN);
        } else {
            page.title("Found " + tally, Page.Tone.STRONG);
        }
        for (int i = 0; i < groups.size(); i++) {
            new FindingLayout(groups.get(i), page).write(groups.size() == 1 ? "" : (i + 1) + ". ");
        }
        app(page);
    }

    private Optional<String> count(Finding.Severity severity) {
        long count = check.findings().stream()
                .filter(finding -> finding.severity() == severity)
                .count();
        String noun = severity == Finding.Severity.INFO ? "note" : Ids.of(severity);
        return count == 0 ? Optional.empty() : Optional.of(Spelling.count(count, noun));
    }

    private void app(Page page) {
        App app = check.app();
        AppManifest manifest = app.manifest();
        page.heading("The app", Page.Tone.STRONG);
        List<Page.Row> rows = new ArrayList<>();
        rows.add(new Page.Row(
                "Read",
                app.name() + " (" + app.format() + ", " + app.code().classes().size() + " classes)",
                Page.Tone.FAINT));
        if (manifest != null) {
            rows.add(new Page.Row(
                    "Package",
                    manifest.packageName()
                            + (manifest.targetSdk() == null ? "" : ", target API " + manifest.targetSdk()),
                    Page.Tone.FAINT));
        }
        check.services().forEach(service -> rows.add(new Page.Row("Service", service, Page.Tone.FAINT)));
        if (check.services().isEmpty()) {
            rows.add(new Page.Row("Service", "none that runs in the foreground", Page.Tone.FAINT));
        }
        check.warnings().forEach(warning -> rows.add(new Page.Row("Warning", warning, Page.Tone.WARNING)));
        page.rows(rows);
    }
}
