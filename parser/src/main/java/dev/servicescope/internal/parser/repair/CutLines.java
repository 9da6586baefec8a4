package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.wording.FailureWordings;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Notices that a pager or a narrow window dropped the ends of long lines, which nothing can put back. */
final class CutLines {
    private static final int NARROWEST = 40;
    private static final int WIDEST = 320;

    /** In whole text, lines just short of the longest are about as common as the longest. */
    private static final int NEARLY = 3;

    /** The last characters of a line, by which different lines are told from repeats of one. */
    private static final int ENDING = 6;

    private static final String ELLIPSIS = "\342\200\246";

    private CutLines() {}

    static @Nullable Unread in(List<PastedLine> sample, String name) {
        int width = 0;
        for (int index = 0; index < sample.size() && width <= WIDEST; index++) {
            width = Math.max(width, sample.get(index).writtenWidth());
        }
        if (width < NARROWEST || width > WIDEST) {
            return null;
        }
        List<PastedLine> full = new ArrayList<>();
        Set<String> endings = new HashSet<>();
        Set<String> shorter = new HashSet<>();
        boolean broken = false;
        for (PastedLine line : sample) {
            String text = line.text();
            int room = line.written().length() < width - NEARLY ? width : width - line.writtenWidth();
            if (room <= NEARLY && text.length() > ENDING) {
                (room == 0 ? endings : shorter).add(withoutNumbers(text.substring(text.length() - ENDING)));
            }
            if (room == 0) {
                full.add(line);
                broken |= endsMidway(text);
            }
        }
        String first = full.get(0).text();
        boolean cut = (endings.size() > shorter.size() && endings.size() >= (broken ? 2 : 5))
                || (first.endsWith(ELLIPSIS) && FailureWordings.anywhereIn(first) != null);
        return cut ? unread(full.get(0), width, name) : null;
    }

    private static String withoutNumbers(String ending) {
        char[] letters = ending.toCharArray();
        for (int at = 0; at < letters.length; at++) {
            letters[at] = Character.isDigit(letters[at]) ? '0' : letters[at];
        }
        return new String(letters);
    }

    private static boolean endsMidway(String text) {
        return Wrapping.endsInsideBrackets(text) || text.endsWith(ELLIPSIS) || text.endsWith("...");
    }

    private static Unread unread(PastedLine first, int width, String name) {
        String text = new String(first.written().getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        // The later stretches of a sample have no line numbers.
        int number = Math.max(1, first.number());
        return new Unread(
                new Quote(name, number - 1, number, first.number() > 0 ? text : ""),
                false,
                name + ": its lines were cut off at " + width + " columns"
                        + (first.number() > 0 ? ", as line " + number + " is" : "")
                        + ", so names and failures may be missing; save the log to a file instead of copying it");
    }
}
