package dev.servicescope.internal.parser.logcat;

import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.encoding.Decoration;

/** The layouts of Android Studio and Visual Studio, from after the stamp. Fills in a {@link LogPrefix}. */
final class IdePrefix {
    private static final int UNKNOWN = LogHeader.UNKNOWN;

    private final LogPrefix prefix;
    private final Cursor line;

    IdePrefix(LogPrefix prefix, Cursor line) {
        this.prefix = prefix;
        this.line = line;
    }

    // 1620-1655/system_process I/ActivityManager: text    or    1620-1655  ActivityManager  system_server  I  text
    boolean studio() {
        prefix.pid = line.number();
        prefix.tid = line.take('-') ? line.number() : UNKNOWN;
        if (prefix.tid != UNKNOWN && line.take('/')) {
            prefix.processStart = line.at;
            line.word();
            prefix.processEnd = line.at;
            line.blanks();
            prefix.format = LogFormat.OLD_STUDIO;
            return prefix.readLevel() && line.take('/') && (tagToWideColon() || prefix.tagToColon());
        }
        boolean stamped = prefix.stamp.kind() != StampKind.NONE;
        return (stamped || prefix.tid != UNKNOWN) && line.blanks() > 0 && studioColumns(true);
    }

    /** Android Studio 1.x ended a tag with U+FE55, a small colon. */
    private boolean tagToWideColon() {
        for (int at = line.at; at < line.end && line.bytes[at] != ':'; at++) {
            if (Decoration.matches(line.bytes, at, line.end, "\357\271\225")) {
                return prefix.tagThenMessage(line.at, at, at + 3);
            }
        }
        return false;
    }

    /** The tag, package and process columns, any of which the user can hide, then the priority. */
    boolean studioColumns(boolean anchored) {
        int start = line.at;
        int lastWord = start;
        int wordBefore = start;
        int gap = 0;
        for (int words = 0; words <= (anchored ? 6 : 2) && line.at < line.end; words++) {
            Level found = Levels.ofLetter(line.peek());
            boolean alone = line.peek(1) == ' ' || line.at + 1 == line.end;
            boolean padded = line.peek(2) == ' ' || line.at + 2 >= line.end;
            boolean sure = anchored
                    ? padded || (words == 2 && prefix.tid != UNKNOWN)
                    : padded && words == 2 && gap > 1 && line.at - start >= 40;
            if (found != null && alone && sure) {
                prefix.level = found;
                prefix.format = LogFormat.STUDIO;
                if (words > 1) {
                    prefix.processStart = lastWord;
                    prefix.processEnd = prefix.trimmed(lastWord, line.at);
                }
                int end = words > 2 && isColumn(wordBefore, lastWord) ? wordBefore : words > 1 ? lastWord : line.at;
                line.at++;
                line.take(' ');
                return prefix.tagThenMessage(start, end, line.at);
            }
            wordBefore = lastWord;
            lastWord = line.at;
            line.word();
            gap = line.blanks();
        }
        return false;
    }

    /** A tag can have several words, but they are one blank apart and do not look like a package. */
    private boolean isColumn(int word, int next) {
        boolean dotted = false;
        for (int at = word; at < next; at++) {
            dotted |= line.bytes[at] == '.';
        }
        return dotted || line.bytes[word - 2] == ' ';
    }

    // Device name, Info, 1620, ActivityManager and text, with tabs between them
    boolean visualStudio() {
        if (!nextColumn() || !prefix.readLevel() || !line.take('\t')) {
            return false;
        }
        prefix.pid = line.number();
        if (prefix.pid == UNKNOWN || !line.take('\t')) {
            return false;
        }
        int tag = line.at;
        if (!nextColumn()) {
            return false;
        }
        prefix.format = LogFormat.VISUAL_STUDIO;
        prefix.tagThenMessage(tag, line.at - 1, line.at);
        return true;
    }

    private boolean nextColumn() {
        while (line.at < line.end && line.peek() != '\t') {
            line.at++;
        }
        return line.take('\t');
    }
}
