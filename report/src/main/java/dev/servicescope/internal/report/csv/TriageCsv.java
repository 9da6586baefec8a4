package dev.servicescope.internal.report.csv;

import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.triage.Group;
import dev.servicescope.internal.replay.triage.Tally;
import dev.servicescope.internal.report.layout.TriageLayout;
import java.io.PrintWriter;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The groups of a triage as CSV whose cells are safe to open in a spreadsheet. */
public record TriageCsv(PrintWriter out, UnaryOperator<String> mask) {
    private static final String HEADER =
            "fingerprint,count,captures,kind,severity,cause,title,process,component,blame,builds,devices,firstSeen,lastSeen,example";

    // A fingerprint of digits alone, or with one e, would be read as a number and lose its text.
    private static final Pattern NUMBER = Pattern.compile("\\d+(?:e\\d+)?");

    public void write(Tally tally) {
        out.println(HEADER);
        for (Group group : tally.groups()) {
            Group.Example example = group.example();
            out.println(String.join(
                    ",",
                    cell(example.fingerprint()),
                    String.valueOf(group.count()),
                    String.valueOf(group.captures()),
                    example.kind().id(),
                    Ids.of(example.severity()),
                    example.cause() == null ? "" : example.cause().id(),
                    cell(example.title()),
                    cell(example.process()),
                    cell(example.component()),
                    cell(example.blame()),
                    cell(TriageLayout.shares(group.builds(), Integer.MAX_VALUE)),
                    cell(TriageLayout.shares(group.devices(), Integer.MAX_VALUE)),
                    cell(group.firstSeen()),
                    cell(group.lastSeen()),
                    cell(example.file())));
        }
    }

    private String cell(@Nullable String value) {
        if (value == null || value.isEmpty()) {
            return "";
        }
        String text = mask.apply(value);
        return CsvCell.quoted(NUMBER.matcher(text).matches() ? "'" + text : text);
    }
}
