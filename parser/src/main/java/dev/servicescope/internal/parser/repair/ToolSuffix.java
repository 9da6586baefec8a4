package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes off what a tool put after every line, such as the border of a table. */
record ToolSuffix(String suffix) implements Repair {
    private static final int FEWEST_LINES = 3;
    private static final int LONGEST = 30;
    private static final String PID = "PID: ";

    /** The suffix is what follows a frame or a report's pid, if nearly all lines end in it. */
    static @Nullable ToolSuffix learn(List<PastedLine> sample) {
        for (PastedLine line : sample) {
            String text = line.text().stripTrailing();
            int close = knownEnd(text);
            if (close > 0) {
                String suffix = text.substring(close).strip();
                return !suffix.isEmpty() && suffix.length() <= LONGEST && isCommon(suffix, sample)
                        ? new ToolSuffix(suffix)
                        : null;
            }
        }
        return null;
    }

    /** Where Android's own line ends, if it is one whose end can be told; else 0. */
    private static int knownEnd(String text) {
        int close = text.lastIndexOf(')') + 1;
        if (close > 0 && text.contains("at ") && Landmarks.frameStart(text.substring(0, close)) >= 0) {
            return close;
        }
        int pid = text.indexOf(PID) + PID.length();
        return pid >= PID.length() && LineValues.isDigit(text, pid) ? LineValues.digitsEnd(text, pid) : 0;
    }

    private static boolean isCommon(String suffix, List<PastedLine> sample) {
        int with = 0;
        int without = 0;
        for (PastedLine line : sample) {
            String text = line.text().stripTrailing();
            with += text.endsWith(suffix) ? 1 : 0;
            without += text.endsWith(suffix) || text.isEmpty() ? 0 : 1;
        }
        return with >= FEWEST_LINES && with >= 4 * without;
    }

    @Override
    public List<PastedLine> apply(List<PastedLine> lines) {
        List<PastedLine> repaired = new ArrayList<>(lines.size());
        for (PastedLine line : lines) {
            String text = line.text().stripTrailing();
            repaired.add(
                    text.endsWith(suffix)
                            ? line.reading(text.substring(0, text.length() - suffix.length())
                                    .stripTrailing())
                            : line);
        }
        return repaired;
    }
}
