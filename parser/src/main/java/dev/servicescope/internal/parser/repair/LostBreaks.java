package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.repair.Landmarks.Header;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits a log whose line breaks were dropped, or spelled as {@code \n} or {@code <br>}. */
final class LostBreaks implements Repair {
    /** A sample with more log lines than this has its breaks. */
    static final int MOST_WHOLE_LINES = 20;

    private static final int SHORTEST_GLUED = 120;

    private final Landmarks landmarks;
    private boolean guessed;

    private LostBreaks(Landmarks landmarks) {
        this.landmarks = landmarks;
    }

    /** Apps log text with such marks too, so most of the breaks in the sample must be lost. */
    static @Nullable LostBreaks learn(List<PastedLine> sample, Landmarks landmarks) {
        LostBreaks repair = new LostBreaks(landmarks);
        int logLines = 0;
        for (PastedLine line : sample) {
            logLines += landmarks.atMargin(line.text()) == null ? 0 : 1;
        }
        return logLines <= MOST_WHOLE_LINES && repair.apply(sample).size() - sample.size() > Math.max(1, logLines)
                ? repair
                : null;
    }

    @Override
    public List<PastedLine> apply(List<PastedLine> lines) {
        List<PastedLine> repaired = new ArrayList<>();
        for (PastedLine line : lines) {
            List<PastedLine> pieces = line.text().length() < SHORTEST_GLUED ? List.of() : pieces(line);
            repaired.addAll(pieces.size() > 1 ? pieces : List.of(line));
        }
        return repaired;
    }

    private List<PastedLine> pieces(PastedLine line) {
        String written = line.written();
        if (isListOfStrings(written)) {
            List<PastedLine> items = new ArrayList<>();
            for (String item : written.substring(2, written.length() - 2).split("['\"], ['\"]", -1)) {
                items.addAll(Escapes.lines(item, line.number()));
            }
            return items;
        }
        if (written.indexOf("\\n") != written.lastIndexOf("\\n")) {
            List<PastedLine> pieces = Escapes.lines(
                    isOneString(written) ? written.substring(1, written.length() - 1) : written, line.number());
            if (isOneString(written) || holdsLogOrStack(pieces)) {
                return pieces;
            }
        }
        List<PastedLine> pieces = new ArrayList<>();
        if (written.contains("<br")) {
            for (String piece : written.split("<br ?/?>", -1)) {
                pieces.add(PastedLine.of(piece, line.number()));
            }
            return pieces;
        }
        byte[] bytes = written.getBytes(StandardCharsets.ISO_8859_1);
        Header first = landmarks.next(bytes, 0);
        int start = 0;
        for (Header header = first; first != null && header != null; header = after(header, bytes)) {
            if (header.format() == first.format() && header.parts() == first.parts() && header.start() > start) {
                pieces.add(
                        PastedLine.of(written.substring(start, header.start()).stripTrailing(), line.number()));
                start = header.start();
            }
        }
        pieces.add(PastedLine.of(written.substring(start), line.number()));
        // One header after other text is a prefix.
        boolean glued = pieces.size() > (first != null && first.start() > 0 ? 2 : 1);
        guessed |= glued;
        return glued ? pieces : List.of();
    }

    @Override
    public @Nullable String warning() {
        return guessed ? "its line breaks were lost, and have been put back before each log header" : null;
    }

    /** As Python prints the lines that it has read. */
    private static boolean isListOfStrings(String text) {
        return (text.startsWith("['") || text.startsWith("[\"")) && (text.endsWith("']") || text.endsWith("\"]"));
    }

    private static boolean isOneString(String text) {
        return (text.startsWith("\"") || text.startsWith("'")) && text.endsWith(text.substring(0, 1));
    }

    private @Nullable Header after(Header header, byte[] bytes) {
        return landmarks.next(bytes, Math.max(header.message(), header.start() + 1));
    }

    private boolean holdsLogOrStack(List<PastedLine> pieces) {
        for (PastedLine piece : pieces.subList(1, pieces.size())) {
            if (Landmarks.frameStart(piece.text()) >= 0 || landmarks.atMargin(piece.text()) != null) {
                return true;
            }
        }
        return false;
    }
}
