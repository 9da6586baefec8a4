package dev.servicescope.internal.report.layout;

import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.ranking.FindingGroup;
import java.util.List;
import java.util.function.Supplier;

/** A medium to write a report on. Every string may come from a log, so a page writes it as text, never as markup. */
public interface Page {
    enum Tone {
        PLAIN,
        FAINT,
        STRONG,
        ERROR,
        WARNING,
        INFO,
        GOOD;

        public static Tone of(Finding.Severity severity) {
            return switch (severity) {
                case ERROR -> ERROR;
                case WARNING -> WARNING;
                case INFO -> INFO;
            };
        }
    }

    /** A short label with its tone, and the text beside it. */
    record Row(String label, String text, Tone tone) {}

    record CodeLine(String text, Tone tone) {}

    void title(String text, Tone tone);

    void heading(String text, Tone tone);

    void subheading(String text);

    void paragraph(String text, Tone tone);

    void bullets(List<String> items);

    void rows(List<Row> rows);

    /** Lines to keep as they are, unwrapped. */
    void code(List<CodeLine> lines);

    /** Draws how much of a deadline each part took. A medium that cannot draw does nothing. */
    default void deadlineBar(Explanation.DeadlineUse deadline) {}

    /** Draws the services' lives. A medium that cannot draw does nothing. */
    default void timeline(Supplier<History> history, List<FindingGroup> groups) {}
}
