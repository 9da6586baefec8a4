package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.logcat.LogFormat;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.repair.Landmarks.Header;
import dev.servicescope.internal.parser.stack.FrameSyntax;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells the lines that begin something from those that may be the rest of a wrapped line. */
final class LineStarts {
    private static final List<String> MARKERS = List.of("-----", "=====", "```", "~~~");
    private static final List<String> OF_REPORTS = List.of(
            "Caused by",
            "FATAL EXCEPTION",
            "Fatal Exception",
            "ANR in ",
            "CPU usage ",
            "Cmd line: ",
            "DALVIK THREADS",
            "native: ",
            "| ",
            "- ",
            "* ",
            "#",
            "...");
    private static final String TIME = "9:9:9";

    /** These lead a line even where most lines are bare, as in Android Studio's log of a crash. */
    private static final List<String> STAMPS = List.of("9-9 " + TIME, "9-9-9 " + TIME);

    private static final int LINES_PER_LEAD = 8;

    private final Landmarks landmarks;
    private final @Nullable ToolPrefix prefix;

    /** How many lines begin, up to their time. A narrow window breaks a line before its header is complete. */
    private final @Nullable String lead;

    enum Start {
        /** A header or a prefix that every line has, so the next line that lacks it is the rest of this one. */
        EVERY_LINE,
        /** A header whose entry goes on in bare lines. */
        ENTRY,
        MARKER,
        /** A frame, an exception or a labelled field. */
        REPORT_LINE,
        NONE
    }

    LineStarts(List<PastedLine> sample, @Nullable ToolPrefix prefix, Landmarks landmarks) {
        this.landmarks = landmarks;
        Map<String, Integer> counts = new LinkedHashMap<>();
        String example = null;
        int most = sample.size() / LINES_PER_LEAD;
        for (PastedLine line : sample) {
            String own = leadOf(line.text());
            int count = own == null ? 0 : counts.getOrDefault(own, 0) + 1;
            if (own != null) {
                counts.put(own, count);
            }
            example = count > most ? line.text() : example;
            most = Math.max(most, count);
        }
        lead = example == null ? null : leadOf(example);
        // A prefix that those lines lack was learnt from their second pieces.
        this.prefix = prefix != null && (example == null || prefix.isOn(example)) ? prefix : null;
    }

    /** The text up to its first time, with each number as 9; null when no time is near. */
    private static @Nullable String leadOf(String text) {
        StringBuilder lead = new StringBuilder();
        for (int at = Landmarks.skipBlanks(text, 0); at < Math.min(text.length(), 80); ) {
            int end = LineValues.digitsEnd(text, at);
            lead.append(end > at ? '9' : text.charAt(at));
            if (end > at && lead.length() >= TIME.length() && lead.indexOf(TIME, lead.length() - TIME.length()) >= 0) {
                return lead.toString();
            }
            at = Math.max(end, at + 1);
        }
        return null;
    }

    /** @param above the line that this one would be joined to */
    Start of(String text, CharSequence above) {
        Header header = landmarks.atMargin(text);
        String own = leadOf(text);
        boolean led = own != null && (lead != null ? lead.equals(own) : STAMPS.contains(own));
        // The end of a broken header can pass for a shorter kind of header.
        if (header != null && (led || lead == null || !lacksHeader(above))) {
            return header.format() == LogFormat.LONG
                    ? Start.MARKER
                    : header.format().hasBareLines() ? Start.ENTRY : Start.EVERY_LINE;
        } else if (led || (prefix != null && prefix.isOn(text))) {
            return Start.EVERY_LINE;
        } else if (LineValues.startsWithAny(text, MARKERS)) {
            return Start.MARKER;
        }
        // A record's name marks Android's own text, but only where it is not the rest of a message.
        return isReportLine(text.strip()) || (above.isEmpty() && text.contains("Record{"))
                ? Start.REPORT_LINE
                : Start.NONE;
    }

    /** Whether the text, once joined, is an entry that goes on in bare lines. */
    boolean hasBareLines(CharSequence entry) {
        Header header = landmarks.atMargin(entry.toString());
        return header != null && header.format().hasBareLines();
    }

    private boolean lacksHeader(CharSequence above) {
        return above.length() < Landmarks.LONGEST_PREFIX
                && leadOf(above.toString()) != null
                && landmarks.fullest(above.toString()) == null;
    }

    /** Whether a line that began a header is completed by the piece, as when Studio's level is wrapped away. */
    boolean completesHeader(CharSequence above, String piece) {
        return piece.length() > 1
                && piece.charAt(1) == ' '
                && lacksHeader(above)
                && landmarks.atMargin(above + " " + piece) != null;
    }

    static boolean namesException(String text) {
        String name = LineValues.before(LineValues.word(text, 0), ":");
        return name.endsWith("Exception") || name.endsWith("Error") || name.endsWith("Leaked");
    }

    private static boolean isReportLine(String text) {
        String word = LineValues.word(text, 0);
        String name = LineValues.before(word, ":");
        boolean label = text.startsWith(": ", word.length() - 1)
                && Character.isUpperCase(word.charAt(0))
                && name.indexOf('.') < 0;
        return label
                || word.equals("at")
                || namesException(text)
                || (word.endsWith("%") && (text.contains("% user") || text.contains("TOTAL")))
                || (text.startsWith("\"") && text.contains("tid="))
                || LineValues.startsWithAny(text, OF_REPORTS)
                || FrameSyntax.isFrame(text);
    }
}
