package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.repair.LineStarts.Start;
import dev.servicescope.internal.parser.stack.FrameSyntax;
import dev.servicescope.internal.parser.wording.FailureWordings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Joins lines that a console cut at its width, or that a mail program broke between words. A line continues the one
 * above when it begins nothing of its own, and its first word would not have fitted there.
 */
final class Wrapping implements Repair {
    private static final int NARROWEST = 30;
    private static final int WIDEST = 320;
    private static final int TAB_STOP = 8;
    private static final int DEEPEST_HANGING = 16;
    private static final int MOST_WITH_ROOM = 20;

    /** Twice the longest entry that logcat keeps. */
    private static final int LONGEST_JOINED = 8 << 10;

    private final LineStarts starts;
    private final int width;

    /** Lines were cut at the width wherever it fell, and not between words. */
    private final boolean cutAnywhere;

    /** The indentation of the later pieces of a line, or 0. */
    private final int hanging;

    /** What one pass over the lines saw, counting only lines that begin with something known. */
    private static final class Breaks {
        final Set<String> joined = new HashSet<>();
        int count;
        int atFullWidth;
        int insideBrackets;
        int insideWordings;
        int despiteRoom;
    }

    private Wrapping(LineStarts starts, int width, boolean cutAnywhere, int hanging) {
        this.starts = starts;
        this.width = width;
        this.cutAnywhere = cutAnywhere;
        this.hanging = hanging;
    }

    static @Nullable Wrapping learn(List<PastedLine> sample, @Nullable ToolPrefix prefix, Landmarks landmarks) {
        LineStarts starts = new LineStarts(sample, prefix, landmarks);
        int width = widest(sample, starts);
        if (width < NARROWEST || width > WIDEST) {
            return null;
        }
        Breaks breaks = new Breaks();
        int hanging = hangingIndent(sample, starts, width);
        new Wrapping(starts, width, false, hanging).join(sample, breaks);
        boolean regular = breaks.joined.size() >= 2 && breaks.count >= 2 * breaks.despiteRoom;
        boolean single = breaks.count == 1 && breaks.insideBrackets == 1 && breaks.despiteRoom == 0;
        return regular || single || breaks.insideWordings > 0
                ? new Wrapping(starts, width, hanging == 0 && breaks.atFullWidth * 10 >= breaks.count * 7, hanging)
                : null;
    }

    /** Leaves out prose around the paste, and single words that were too long to wrap. */
    private static int widest(List<PastedLine> sample, LineStarts starts) {
        int widest = 0;
        boolean inPaste = false;
        for (int index = 0; index < sample.size() && widest <= WIDEST; index++) {
            PastedLine line = sample.get(index);
            Start start = starts.of(line.text(), "");
            inPaste = !line.text().isEmpty() && start != Start.MARKER && (inPaste || start != Start.NONE);
            if (inPaste && line.text().strip().indexOf(' ') > 0) {
                widest = Math.max(widest, leastWidth(line));
            }
        }
        return widest;
    }

    /** Dumps and Android Studio indent lines too, but whether or not the line above is full. */
    private static int hangingIndent(List<PastedLine> sample, LineStarts starts, int width) {
        int[] withoutRoom = new int[DEEPEST_HANGING + 1];
        int[] withRoom = new int[DEEPEST_HANGING + 1];
        int hanging = 0;
        int lastPiece = -1;
        // The fields below a dumped record are indented, and long enough to pass for pieces.
        for (PastedLine line : sample) {
            if (line.text().contains("* ServiceRecord{")) {
                return 0;
            }
        }
        for (int index = 1; index < sample.size(); index++) {
            PastedLine above = sample.get(index - 1);
            String text = sample.get(index).text();
            int indent = Landmarks.skipBlanks(text, 0);
            if (indent > DEEPEST_HANGING || indent == text.length() || withRoom[indent] > MOST_WITH_ROOM) {
                continue;
            }
            String piece = text.substring(indent);
            boolean full = lacksRoom(above, piece, width) || starts.completesHeader(above.text(), piece);
            if ((full || indent > 0) && starts.of(text, above.text()) == Start.NONE) {
                // A frame is never continued, and a piece continues a known line or another piece.
                full &= indent == 0
                        || lastPiece == index - 1
                        || (starts.of(above.text(), "") != Start.NONE
                                && !FrameSyntax.isFrame(above.text().strip()));
                lastPiece = full ? index : lastPiece;
                (full ? withoutRoom : withRoom)[indent]++;
                hanging = withoutRoom[indent] > withoutRoom[hanging] ? indent : hanging;
            }
        }
        boolean regular = withRoom[hanging] <= MOST_WITH_ROOM && withoutRoom[hanging] >= 2 + 3 * withRoom[hanging];
        return regular && hanging > 1 && withoutRoom[hanging] > 2 * withoutRoom[0] ? hanging : 0;
    }

    @Override
    public List<PastedLine> apply(List<PastedLine> lines) {
        return join(lines, null);
    }

    private List<PastedLine> join(List<PastedLine> lines, @Nullable Breaks breaks) {
        List<PastedLine> repaired = new ArrayList<>(lines.size());
        for (int first = 0; first < lines.size(); ) {
            StringBuilder whole = new StringBuilder(lines.get(first).text());
            Start start = starts.of(lines.get(first).text(), "");
            int next = first + 1;
            for (; next < lines.size() && mayContinue(start, whole, lines.get(next - 1), lines.get(next)); next++) {
                PastedLine above = lines.get(next - 1);
                String piece = isFull(above) && cutAnywhere
                        ? lines.get(next).text()
                        : lines.get(next).text().stripLeading();
                boolean joins = hadNoRoom(start, above, piece) || starts.completesHeader(whole, piece);
                // A stack may simply have been pasted below a log line.
                if (breaks != null
                        && start != Start.NONE
                        && (awaitsRest(whole) || starts.of(piece, whole) == Start.NONE)) {
                    count(breaks, joins, above, piece);
                }
                if (!joins) {
                    break;
                }
                whole.append(glue(above, piece)).append(piece);
            }
            repaired.add(next == first + 1 ? lines.get(first) : lines.get(first).reading(whole.toString()));
            while (++first < next) {
                repaired.add(lines.get(first).hide());
            }
        }
        return repaired;
    }

    private static boolean completesWording(String above, String piece) {
        return (FailureWordings.anywhereIn(above + piece) != null
                        || FailureWordings.anywhereIn(above + " " + piece) != null)
                && FailureWordings.anywhereIn(above) == null
                && FailureWordings.anywhereIn(piece) == null;
    }

    private void count(Breaks breaks, boolean joins, PastedLine above, String piece) {
        String text = above.text();
        if (!joins) {
            breaks.despiteRoom++;
            return;
        }
        breaks.joined.add(text);
        breaks.count++;
        breaks.insideWordings += completesWording(text, piece) ? 1 : 0;
        breaks.atFullWidth += mostWidth(above) >= width - 1 ? 1 : 0;
        breaks.insideBrackets += endsInsideBrackets(text) ? 1 : 0;
    }

    static boolean endsInsideBrackets(String text) {
        return text.lastIndexOf('(') > text.lastIndexOf(')') || text.lastIndexOf('{') > text.lastIndexOf('}');
    }

    private boolean mayContinue(Start start, StringBuilder whole, PastedLine above, PastedLine line) {
        String text = line.text();
        if (text.isEmpty()
                || whole.isEmpty()
                || whole.length() > LONGEST_JOINED
                || (start == Start.MARKER && !isFull(above))) {
            return false;
        }
        if (hanging > 0) {
            Start own = starts.of(text, whole);
            return Landmarks.skipBlanks(text, 0) == hanging
                    && !endsInFrame(whole)
                    && (own == Start.NONE || (own == Start.REPORT_LINE && awaitsRest(whole)));
        }
        boolean indented = text.startsWith("\t") || text.startsWith("  ");
        char last = whole.charAt(whole.length() - 1);
        Start next = starts.of(text, whole);
        if (next != Start.REPORT_LINE && next != Start.NONE) {
            return false;
        } else if (isFull(above) && (last == ' ' || last == '\t')) {
            return true;
        } else if (start == Start.EVERY_LINE && !starts.hasBareLines(whole)) {
            // Some programs indent the rest of a line.
            return next == Start.NONE || !indented;
        } else if (indented || endsInFrame(whole)) {
            return false;
        }
        return next == Start.NONE || awaitsRest(whole) || (isFull(above) && !text.startsWith("at "));
    }

    private static boolean awaitsRest(StringBuilder whole) {
        String text = whole.toString().strip();
        return text.equals("at") || text.endsWith(":") || text.endsWith("Caused by");
    }

    private static boolean endsInFrame(StringBuilder whole) {
        String text = whole.toString().strip();
        return text.endsWith(")") && Landmarks.frameStart(text) >= 0;
    }

    private boolean hadNoRoom(Start start, PastedLine above, String piece) {
        if (cutAnywhere && start != Start.EVERY_LINE && !above.text().endsWith(" ")) {
            // A console may have dropped the blanks at the cut.
            return mostWidth(above) >= width - 1;
        }
        return lacksRoom(above, piece, width);
    }

    private static boolean lacksRoom(PastedLine above, String piece, int width) {
        return mostWidth(above) + 1 + LineValues.word(piece, 0).length() >= width;
    }

    private String glue(PastedLine above, String piece) {
        String text = above.text();
        int lastWord = text.length() - 1 - Math.max(text.lastIndexOf(' '), text.lastIndexOf('\t'));
        boolean longWord = lastWord + LineValues.word(piece, 0).length() > width;
        boolean hyphenated = lastWord > 2 && text.endsWith("-") && Character.isLetter(text.charAt(text.length() - 2));
        return lastWord == 0 || hyphenated || (isFull(above) && (cutAnywhere || longWord)) ? "" : " ";
    }

    /** Tools differ in how wide they take tabs and letters outside ASCII to be, so a line's width is a range. */
    private boolean isFull(PastedLine line) {
        return leastWidth(line) <= width && width <= mostWidth(line);
    }

    private static int leastWidth(PastedLine line) {
        return line.quoteMarks() + PastedLine.characters(line.text());
    }

    private static int mostWidth(PastedLine line) {
        int column = line.quoteMarks();
        for (int at = 0; at < line.text().length(); at++) {
            column += line.text().charAt(at) == '\t' ? TAB_STOP - column % TAB_STOP : 1;
        }
        return column;
    }

    @Override
    public String warning() {
        return "its lines were wrapped at about " + width + " columns and have been joined again; "
                + "a copy that was never wrapped is more reliable";
    }
}
