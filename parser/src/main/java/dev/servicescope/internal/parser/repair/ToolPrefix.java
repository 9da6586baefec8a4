package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.repair.Landmarks.Header;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes off what a tool put before every line. The prefix is whatever stands before log headers and stack frames, and
 * the pattern of those examples finds it on the other lines.
 */
final class ToolPrefix implements Repair {
    /** These follow one another in reports that have no frames. */
    private static final List<String> FIELDS = List.of(
            "FATAL EXCEPTION: ",
            "Process: ",
            "ANR in ",
            "PID: ",
            "Reason: ",
            "* ServiceRecord{",
            "intent={",
            "| group=",
            "| sysTid=");

    private static final int MOST_PATTERNS = 64;

    /** By how much a prefix of an unseen shape may be longer than the examples. */
    private static final int SLACK = 8;

    /** Two examples this close confirm each other. The pieces of a wrapped line may lie between them. */
    private static final int NEIGHBOURS = 3;

    /** In a log with this many plain lines for each prefixed one, the latter are only damaged. */
    private static final int PLAIN_PER_PREFIXED = 20;

    private final Landmarks landmarks;
    private final Map<String, PrefixPattern> patterns = new LinkedHashMap<>();

    /** The mark that ends every example and is not inside any, such as the bracket of "[ +3 ms]"; else 0. */
    private char closingMark;

    private int longest;

    /** The blanks after the prefix that are the tool's, and not the line's indentation. */
    private int gap = Integer.MAX_VALUE;

    /** @param field empty when a header or a frame follows the prefix */
    private record Example(String prefix, int index, String field) {}

    private ToolPrefix(Landmarks landmarks) {
        this.landmarks = landmarks;
    }

    static @Nullable ToolPrefix learn(List<PastedLine> sample, Landmarks landmarks) {
        List<String> prefixes = new ArrayList<>();
        Map<String, Example> unconfirmed = new HashMap<>();
        int plain = 0;
        for (int index = 0; index < sample.size(); index++) {
            String text = sample.get(index).text();
            Header header = landmarks.fullest(text);
            Example example =
                    header != null ? new Example(text.substring(0, header.start()), index, "") : inText(text, index);
            if (example == null) {
                continue;
            }
            if (example.prefix.isBlank()) {
                plain += header == null ? 0 : 1;
            } else if (header != null && header.certain()) {
                prefixes.add(example.prefix);
            } else {
                Example before = unconfirmed.put(PrefixPattern.shapeOf(example.prefix), example);
                if (before != null && confirms(before, example)) {
                    prefixes.add(before.prefix);
                    prefixes.add(example.prefix);
                }
            }
        }
        return prefixes.size() * PLAIN_PER_PREFIXED <= plain ? null : of(prefixes, sample, landmarks);
    }

    private static boolean confirms(Example before, Example example) {
        return example.index - before.index <= NEIGHBOURS
                && (example.field.isEmpty() || !example.field.equals(before.field));
    }

    private static @Nullable Example inText(String text, int index) {
        int start = Landmarks.frameStart(text);
        String found = "";
        for (String field : FIELDS) {
            int at = text.indexOf(field);
            if (at >= 0 && at < Landmarks.LONGEST_PREFIX && (start < 0 || at < start)) {
                start = at;
                found = field;
            }
        }
        // An exception whose first frame is on its own line is no prefix.
        return start < 0 || text.lastIndexOf("Exception", start) >= 0 || text.lastIndexOf("Caused by", start) >= 0
                ? null
                : new Example(text.substring(0, start), index, found);
    }

    private static ToolPrefix of(List<String> prefixes, List<PastedLine> sample, Landmarks landmarks) {
        ToolPrefix learnt = new ToolPrefix(landmarks);
        String first = prefixes.get(0).strip();
        char mark = first.charAt(first.length() - 1);
        boolean closes = !PrefixPattern.isWordPart(mark);
        for (String prefix : prefixes) {
            String shape = PrefixPattern.shapeOf(prefix);
            PrefixPattern known = learnt.patterns.get(shape);
            if (known != null) {
                known.admit(prefix);
            } else if (learnt.patterns.size() < MOST_PATTERNS) {
                learnt.patterns.put(shape, new PrefixPattern(prefix));
            }
            closes &= prefix.indexOf(mark) == prefix.stripTrailing().length() - 1;
            learnt.longest = Math.max(learnt.longest, prefix.length());
        }
        int prefixed = 0;
        for (PastedLine line : sample) {
            int end = learnt.patternEnd(line.text());
            int text = end < 0 ? line.text().length() : Landmarks.skipBlanks(line.text(), end);
            learnt.gap = text < line.text().length() ? Math.min(learnt.gap, text - end) : learnt.gap;
            prefixed += end < 0 ? 0 : 1;
        }
        learnt.closingMark = closes && mark != ':' && prefixed * 2 > sample.size() ? mark : 0;
        return learnt;
    }

    boolean isOn(String text) {
        return patternEnd(text) >= 0;
    }

    private int patternEnd(String text) {
        int end = -1;
        for (PrefixPattern pattern : patterns.values()) {
            end = Math.max(end, pattern.endIn(text));
        }
        int mark = end >= 0 || closingMark == 0 ? -1 : text.indexOf(closingMark);
        return mark >= 0 && mark < longest + SLACK ? mark + 1 : end;
    }

    @Override
    public List<PastedLine> apply(List<PastedLine> lines) {
        List<PastedLine> repaired = new ArrayList<>(lines.size());
        for (PastedLine line : lines) {
            int start = textStart(line.text());
            repaired.add(start == 0 ? line : line.reading(line.text().substring(start)));
        }
        return repaired;
    }

    private int textStart(String text) {
        Header header = landmarks.fullest(text);
        if (header != null && (header.start() == 0 || header.certain())) {
            return header.start();
        }
        int end = Landmarks.frameStart(text) == Landmarks.skipBlanks(text, 0) ? -1 : patternEnd(text);
        return end < 0 ? 0 : end + Math.min(gap, Landmarks.skipBlanks(text, end) - end);
    }
}
