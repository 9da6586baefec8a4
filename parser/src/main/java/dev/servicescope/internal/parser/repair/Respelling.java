package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.stack.ThreadDumpReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts back characters that a tool spelled in its own way. The text is UTF-8, with one character for each byte. */
enum Respelling implements Repair {
    CURLY_QUOTES("\"", "\342\200\234", "\342\200\235", "\342\200\236"),
    /** Web pages put these into long names, so that a line can break there. */
    INVISIBLE_BREAKS("", "\342\200\213", "\302\255"),
    /** As {@code cat -A}, syslog and a printed string show a tab. */
    TABS("\tat ", "^Iat ", "#011at ", "\\tat "),
    CARRIAGE_RETURNS("", "^M$", "^M", "#015"),
    MARKDOWN_ESCAPES("", "\\_", "\\$", "\\<", "\\#", "\\|") {
        @Override
        String undo(String text) {
            return text.indexOf('\\') < 0 ? text : text.replaceAll("\\\\([-_*$<>#|.\\[\\]()])", "$1");
        }
    };

    /** Where it is rarer, the spelling is an app's own, and no reason to rewrite a large log. */
    private static final int LINES_PER_EXAMPLE = 100;

    private final String meaning;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> spellings;

    Respelling(String meaning, String... spellings) {
        this.meaning = meaning;
        this.spellings = List.of(spellings);
    }

    /** Null unless the spelling stands in frames or the titles of threads and ANRs, where Android never writes it. */
    @Nullable
    Respelling learn(List<PastedLine> sample) {
        int examples = 0;
        for (PastedLine line : sample) {
            // A line that spells its breaks too is split by the reader of stacks.
            if (isIn(line.text()) && !line.text().contains("\\n\\t")) {
                examples += isAndroids(undo(line.text())) ? 1 : 0;
            }
        }
        return examples > 0 && examples * LINES_PER_EXAMPLE >= sample.size() ? this : null;
    }

    /** A suffix may still follow a frame. */
    private static boolean isAndroids(String text) {
        return Landmarks.frameStart(text.substring(0, text.lastIndexOf(')') + 1)) >= 0
                || Landmarks.frameStart(text) >= 0
                || text.contains("ANR in ")
                || text.contains("| sysTid=")
                || ThreadDumpReader.opensThread(text.strip());
    }

    private boolean isIn(String text) {
        for (String spelling : spellings) {
            if (text.contains(spelling)) {
                return true;
            }
        }
        return false;
    }

    String undo(String text) {
        String plain = text;
        for (String spelling : spellings) {
            plain = plain.replace(spelling, meaning);
        }
        return plain;
    }

    @Override
    public List<PastedLine> apply(List<PastedLine> lines) {
        List<PastedLine> repaired = new ArrayList<>(lines.size());
        for (PastedLine line : lines) {
            repaired.add(line.hidden() ? line : line.reading(undo(line.text())));
        }
        return repaired;
    }
}
