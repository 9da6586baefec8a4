package dev.servicescope.internal.report.csv;

import dev.servicescope.internal.report.text.PlainText;
import java.util.regex.Pattern;

/** Writes text as a cell that can neither drive a terminal nor become a spreadsheet formula. */
public final class CsvCell {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-].+|\\t.*", Pattern.DOTALL);

    private CsvCell() {}

    public static String quoted(String raw) {
        return '"' + inert(raw).replace("\"", "\"\"") + '"';
    }

    /** An empty text is quoted too, to tell it from a missing value. */
    static String quotedIfNeeded(String raw) {
        return raw.isEmpty() || raw.contains(",") || raw.contains("\"") ? quoted(raw) : inert(raw);
    }

    private static String inert(String raw) {
        String text = PlainText.line(raw);
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }
}
