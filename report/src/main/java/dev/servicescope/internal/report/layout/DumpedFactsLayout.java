package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.parser.evidence.ServiceTotals;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.history.AppEvent;
import dev.servicescope.internal.replay.history.DumpedFacts;
import dev.servicescope.internal.report.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Lays out what a timeline has beside the events of each service. */
record DumpedFactsLayout(Page page) {
    /** A trace has thousands, so only the longest are shown. */
    private static final int MOST_SLICES = 25;

    void write(DumpedFacts facts) {
        Set<AppEvent> longest = facts.appEvents().stream()
                .filter(event -> event.kind() == AppEvent.Kind.MAIN_THREAD)
                .sorted(Comparator.comparingLong(event -> -micros(event)))
                .limit(MOST_SLICES)
                .collect(Collectors.toSet());
        List<AppEvent> shown = facts.appEvents().stream()
                .filter(event -> event.kind() != AppEvent.Kind.MAIN_THREAD || longest.contains(event))
                .toList();
        if (!facts.appEvents().isEmpty()) {
            page.heading("What the apps did", Page.Tone.STRONG);
            page.rows(shown.stream().map(DumpedFactsLayout::row).toList());
        }
        if (shown.size() < facts.appEvents().size()) {
            page.paragraph(
                    "Left out: " + Spelling.count(facts.appEvents().size() - shown.size(), "shorter main-thread slice")
                            + ". --json has all.",
                    Page.Tone.FAINT);
        }
        if (!facts.coldStarts().isEmpty()) {
            page.heading("Cold starts", Page.Tone.STRONG);
            page.rows(facts.coldStarts().stream()
                    .map(start -> new Page.Row(
                            start.pid() == null ? "no pid" : "pid " + start.pid(),
                            start.process() + ", for " + start.reason() + ": " + ProcessLayout.phases(start),
                            Page.Tone.PLAIN))
                    .toList());
        }
        if (!facts.totals().isEmpty()) {
            Long period = facts.totals().get(0).periodMs();
            page.heading(
                    "Totals from procstats" + (period == null ? "" : ", over " + Spelling.duration(period)),
                    Page.Tone.STRONG);
            facts.totals().forEach(this::write);
        }
    }

    private static long micros(AppEvent event) {
        return event.to() == null ? 0 : event.to().micros() - event.from().micros();
    }

    private static Page.Row row(AppEvent event) {
        String text = event.app() + ": " + event.label()
                + (event.to() == null || !event.to().timed()
                        ? ""
                        : ", " + (micros(event) < 1_000 ? "under 1 ms" : Spelling.duration(micros(event) / 1_000)))
                + StateLayout.inferred(event.basis()) + " (" + Spelling.place(event.quote()) + ")";
        return new Page.Row(
                (Spelling.time(event.from()) + "  " + Ids.of(event.kind())).strip(),
                text,
                event.kind() == AppEvent.Kind.CRASH ? Page.Tone.ERROR : Page.Tone.PLAIN);
    }

    private void write(ServiceTotals totals) {
        page.subheading(totals.component().shortName()
                + (totals.user() == null || totals.user() == 0 ? "" : " of user " + totals.user()));
        List<Page.Row> rows = new ArrayList<>();
        rows.add(new Page.Row(
                "in all",
                totals.uses().stream()
                        .map(total -> Ids.of(total.use()) + " " + amount(total.count(), total.totalMs()))
                        .collect(Collectors.joining(", ")),
                Page.Tone.FAINT));
        for (ServiceTotals.Client client : totals.clients()) {
            rows.add(new Page.Row(
                    client.stillBound() ? "bound by" : "was bound by",
                    client.process() + ", " + amount(client.count(), client.totalMs()),
                    Page.Tone.FAINT));
        }
        page.rows(rows);
    }

    private static String amount(int count, long totalMs) {
        return Spelling.duration(totalMs) + " (" + count + "x)";
    }
}
