package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.repair.Landmarks.Header;
import dev.servicescope.internal.parser.stack.ThreadDumpReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a log that was listed newest first back in order. */
final class NewestFirst implements Repair {
    /** A log in order steps back where a buffer begins or a line is late, but never this often. */
    private static final int BACK_PER_FORWARD = 4;

    private static final List<String> OF_STACKS = List.of("at ", "| ", "#0", "native: #", "- waiting ", "- sleeping ");

    private final Landmarks landmarks;

    /** Only the entries were reversed, and the lines of each are still in order. */
    private final boolean byEntry;

    private NewestFirst(Landmarks landmarks, boolean byEntry) {
        this.landmarks = landmarks;
        this.byEntry = byEntry;
    }

    static @Nullable NewestFirst learn(List<PastedLine> sample, Landmarks landmarks) {
        int back = 0;
        int forward = 0;
        int upright = 0;
        int entries = 0;
        long last = -1;
        String above = "";
        for (PastedLine line : sample) {
            Header header = landmarks.atMargin(line.text());
            long stamp = header == null ? -1 : header.micros();
            entries += header == null ? 0 : 1;
            back += stamp >= 0 && stamp < last ? 1 : 0;
            forward += last >= 0 && stamp > last ? 1 : 0;
            last = stamp < 0 ? last : stamp;
            if (!line.hidden()) {
                upright += (heads(above, line.text()) ? 1 : 0) - (heads(line.text(), above) ? 1 : 0);
                above = line.text();
            }
        }
        boolean reversed =
                back >= BACK_PER_FORWARD * Math.max(1, forward) || (entries > 1 && forward == 0 && upright < 0);
        return reversed || (forward == 0 && upright <= 0 && hasTitlesBelow(sample))
                ? new NewestFirst(landmarks, upright > 0)
                : null;
    }

    /** Text with no times shows its order by where the titles of its reports, threads and exceptions stand. */
    private static boolean hasTitlesBelow(List<PastedLine> sample) {
        List<String> lines = new ArrayList<>();
        for (PastedLine line : sample) {
            if (!line.hidden()) {
                lines.add(line.text().strip());
            }
        }
        boolean below = false;
        for (int index = 0; index < lines.size(); index++) {
            String text = lines.get(index);
            boolean before = index > 0 && isBody(lines.get(index - 1), text);
            boolean after = index + 1 < lines.size() && isBody(lines.get(index + 1), text);
            if (before != after && isTitle(text)) {
                if (after) {
                    return false;
                }
                below = true;
            }
        }
        return below && !hasUprightStack(lines);
    }

    private static boolean isTitle(String text) {
        return text.startsWith("ANR in ")
                || text.startsWith("Fatal Exception: ")
                || ThreadDumpReader.opensThread(text)
                || LineStarts.namesException(text);
    }

    private static boolean isBody(String text, String title) {
        return title.startsWith("ANR in ") ? text.startsWith("PID: ") : LineValues.startsWithAny(text, OF_STACKS);
    }

    /** An upright stack that lost its title may be followed by a title that lost its stack. */
    private static boolean hasUprightStack(List<String> lines) {
        for (int index = 0; index < lines.size(); index++) {
            if (lines.get(index).contains(".ZygoteInit.main")
                    || lines.get(index).contains("lang.Thread.run")) {
                return index > 0 && lines.get(index - 1).startsWith("at ");
            }
        }
        return false;
    }

    /** Whether Android writes the first line directly above the second. */
    private static boolean heads(String first, String second) {
        return (second.contains("PID: ") && (first.contains("FATAL EXCEPTION") || first.contains("ANR in ")))
                || (first.contains(".Looper.loop(") && second.contains(".ActivityThread.main("))
                || (first.contains("Exception: ") && !first.contains("Caused by") && second.contains("\tat "));
    }

    private static long stamp(PastedLine line, Landmarks landmarks) {
        Header header = landmarks.atMargin(line.text());
        return header == null ? -1 : header.micros();
    }

    @Override
    public List<PastedLine> apply(List<PastedLine> lines) {
        List<PastedLine> reversed = new ArrayList<>(lines);
        int start = 0;
        long current = -1;
        for (int index = 0; byEntry && index <= lines.size(); index++) {
            long stamp = index < lines.size() ? stamp(lines.get(index), landmarks) : Long.MAX_VALUE;
            if (stamp >= 0 && stamp != current) {
                // Reversed twice, the lines of an entry keep their order.
                Collections.reverse(reversed.subList(start, index));
                start = index;
                current = stamp;
            }
        }
        Collections.reverse(reversed);
        return reversed;
    }

    @Override
    public String warning() {
        return "it lists the newest line first, and was read from the end";
    }
}
