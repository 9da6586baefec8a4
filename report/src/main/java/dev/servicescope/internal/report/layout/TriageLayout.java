package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.replay.triage.Group;
import dev.servicescope.internal.replay.triage.Tally;
import dev.servicescope.internal.report.layout.Page.Row;
import dev.servicescope.internal.report.layout.Page.Tone;
import dev.servicescope.internal.report.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lays out the groups of a triage, the most pressing first. */
public record TriageLayout(Page page) {
    private static final int SHARES_SHOWN = 5;

    public void write(Tally tally) {
        List<Group> groups = tally.groups();
        List<Tally.Failure> failures = tally.failures();
        page.title(
                Spelling.count(groups.stream().mapToLong(Group::count).sum(), "finding") + " in "
                        + Spelling.count(groups.size(), "group") + ", from "
                        + Spelling.count(tally.analysed(), "capture")
                        + (failures.isEmpty()
                                ? ""
                                : "; " + Spelling.count(failures.size(), "file") + " not analysed in full"),
                Tone.STRONG);
        if (tally.otherCrashes() > 0) {
            page.paragraph(
                    "Crashes that are tied to no service: " + tally.otherCrashes()
                            + ". 'servicescope analyze' lists those of a capture.",
                    Tone.WARNING);
        }
        for (int i = 0; i < groups.size(); i++) {
            group(i + 1, groups.get(i));
        }
        if (!failures.isEmpty()) {
            page.heading("Not analysed in full", Tone.WARNING);
            page.bullets(failures.stream()
                    .map(failure -> failure.file() + ": " + failure.reason())
                    .toList());
        }
    }

    private void group(int rank, Group group) {
        Group.Example example = group.example();
        page.heading(rank + ". " + example.title(), Tone.of(example.severity()));
        Map<String, @Nullable String> facts = new LinkedHashMap<>();
        facts.put("Count", group.count() + " in " + Spelling.count(group.captures(), "capture"));
        facts.put("Kind", example.kind().id() + ", fingerprint " + example.fingerprint());
        facts.put("Cause", example.cause() == null ? null : example.cause().id());
        facts.put("Process", example.process());
        facts.put("Blame", example.blame());
        facts.put("First seen", group.firstSeen());
        facts.put("Last seen", group.lastSeen());
        facts.put("Devices", commonest(group.devices()));
        facts.put("Builds", commonest(group.builds()));
        facts.put("Example", example.file());
        List<Row> rows = new ArrayList<>();
        facts.forEach((label, text) -> {
            if (text != null && !text.isEmpty()) {
                rows.add(new Row(label, text, Tone.FAINT));
            }
        });
        page.rows(rows);
    }

    static String commonest(Map<String, Long> counts) {
        return shares(counts, SHARES_SHOWN)
                + (counts.size() > SHARES_SHOWN ? ", and " + (counts.size() - SHARES_SHOWN) + " more" : "");
    }

    public static String shares(Map<String, Long> counts, int most) {
        return counts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(most)
                .map(share -> share.getKey() + " (" + share.getValue() + ")")
                .collect(Collectors.joining(", "));
    }
}
