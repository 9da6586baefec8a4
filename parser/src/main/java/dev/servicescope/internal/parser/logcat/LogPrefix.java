package dev.servicescope.internal.parser.logcat;

import dev.servicescope.internal.parser.capture.Level;
import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.encoding.Decoration;

/**
 * Finds the parts of a log line in its bytes, without making an object. One instance is reused for every line, and its
 * fields hold the last line that {@link #read} accepted.
 */
public final class LogPrefix {
    private static final int UNKNOWN = LogHeader.UNKNOWN;
    private static final int LONGEST_TAG = 160;

    public final Stamp stamp = new Stamp();
    public LogFormat format = LogFormat.THREADTIME;
    public Level level = Level.INFO;
    public int pid;
    public int tid;
    public int tagStart;
    public int tagEnd;
    public int processStart;
    public int processEnd;
    public int messageStart;
    public int messageEnd;

    private final Cursor line = new Cursor();
    private final IdePrefix ide = new IdePrefix(this, line);
    private final int[] ids = new int[3];

    public boolean read(byte[] bytes, int start, int end) {
        line.bytes = bytes;
        line.end = end;
        line.at = start;
        line.blanks();
        return line.peek() == '[' ? longHeader() : plain(line.at == start);
    }

    private void reset() {
        pid = UNKNOWN;
        tid = UNKNOWN;
        tagStart = tagEnd = processStart = processEnd = line.at;
        messageEnd = line.end;
    }

    private boolean plain(boolean atMargin) {
        reset();
        boolean stamped = stamp.read(line);
        if (stamped && inLogcatsColumns()) {
            return true;
        }
        if (stamped) {
            line.take(':');
            if (line.blanks() == 0) {
                return false;
            }
        }
        int start = line.at;
        if (stamped && threadtime()) {
            return true;
        }
        line.at = start;
        reset();
        if (Cursor.isDigit(line.peek())) {
            return ide.studio() || (!stamped && rewound(start) && threadtime());
        }
        if (readLevel()) {
            if (line.take('/')) {
                return tagAndPid(stamped);
            } else if (!stamped && line.peek() == '(') {
                return processOrThread();
            }
        }
        return (stamped && rewound(start) && ide.visualStudio())
                || ((stamped || atMargin)
                        && rewound(start)
                        && (ide.studioColumns(stamped) || (rewound(start) && levelAndTag())));
    }

    /** Threadtime exactly as logcat pads it, which is nearly every line of a long log, needs no search for its parts. */
    private boolean inLogcatsColumns() {
        byte[] bytes = line.bytes;
        int at = line.at;
        if (at + 15 >= line.end || bytes[at + 12] != ' ' || bytes[at + 14] != ' ' || bytes[at + 15] <= ' ') {
            return false;
        }
        Level letter = Levels.ofLetter(bytes[at + 13]);
        int process = paddedId(bytes, at);
        int thread = paddedId(bytes, at + 6);
        line.at = at + 15;
        if (letter == null || process < 0 || thread < 0 || !tagToColon()) {
            line.at = at;
            return false;
        }
        level = letter;
        pid = process;
        tid = thread;
        format = LogFormat.THREADTIME;
        return true;
    }

    /** The number that ends six columns of which the first is blank; -1 for anything else. */
    private static int paddedId(byte[] bytes, int from) {
        int at = from;
        while (at < from + 5 && bytes[at] == ' ') {
            at++;
        }
        int id = at == from ? -1 : 0;
        for (; at < from + 6 && id >= 0; at++) {
            id = Cursor.isDigit(bytes[at]) ? id * 10 + bytes[at] - '0' : -1;
        }
        return id;
    }

    private boolean rewound(int start) {
        line.at = start;
        reset();
        return true;
    }

    // E AndroidRuntime: text     (threadtime with its first columns cut away)
    private boolean levelAndTag() {
        if (line.peek(1) != ' ' || line.peek() == 'A' || !readLevel() || !line.take(' ')) {
            return false;
        }
        int tag = line.at;
        int length = line.word();
        line.at = tag;
        int colon = colon();
        format = stamp.kind() == StampKind.NONE ? LogFormat.TAG : LogFormat.TIME;
        // "I get: ..." is a sentence.
        boolean prose =
                level == Level.INFO && line.peek() >= 'a' && !Decoration.matches(line.bytes, tag, line.end, "am_");
        return !prose
                && length > 2
                && colon > 0
                && trimmed(tag, colon) <= tag + length
                && tagThenMessage(tag, colon, colon + 1);
    }

    boolean readLevel() {
        Level found = Levels.read(line);
        if (found != null) {
            level = found;
        }
        return found != null;
    }

    // 08-15 08:01:16.689  1000  1620  1655 I ActivityManager: text     (the uid is optional, and may be a name)
    private boolean threadtime() {
        int count = 0;
        do {
            int id = line.number();
            if (count == 0 && (id < 0 || line.peek() == ':')) {
                line.word();
            } else if (id < 0) {
                return false;
            }
            ids[count++] = id;
            if (line.blanks() == 0) {
                return false;
            }
        } while (count < 3 && Cursor.isDigit(line.peek()));
        int levelStart = line.at;
        if (count < 2 || ids[count - 2] < 0 || !readLevel()) {
            return false;
        }
        boolean spelledOut = line.at - levelStart > 1;
        if (!line.take('/') && line.blanks() == 0) {
            return false;
        }
        pid = ids[count - 2];
        tid = ids[count - 1];
        format = LogFormat.THREADTIME;
        if (!spelledOut) {
            return tagToColon();
        }
        int tag = line.at;
        line.word();
        return tagThenMessage(tag, line.bytes[line.at - 1] == ':' ? line.at - 1 : line.at, line.at);
    }

    boolean tagToColon() {
        int colon = colon();
        return colon >= 0 && tagThenMessage(line.at, colon, colon + 1);
    }

    /** The first colon that a blank or the line's end follows; -1 when none is near. */
    private int colon() {
        byte[] bytes = line.bytes;
        for (int at = line.at, last = Math.min(line.end, at + LONGEST_TAG); at < last; at++) {
            if (bytes[at] == ':' && (at + 1 == line.end || bytes[at + 1] == ' ' || bytes[at + 1] == '\t')) {
                return at;
            }
        }
        return -1;
    }

    boolean tagThenMessage(int start, int end, int message) {
        tagStart = start;
        tagEnd = trimmed(start, end);
        line.at = message;
        line.take(' ');
        messageStart = line.at;
        return true;
    }

    int trimmed(int start, int end) {
        int last = end;
        while (last > start && (line.bytes[last - 1] == ' ' || line.bytes[last - 1] == '\t')) {
            last--;
        }
        return last;
    }

    // I/ActivityManager( 1620): text    or    I/ActivityManager: text
    private boolean tagAndPid(boolean stamped) {
        int tag = line.at;
        int colon = colon();
        for (int open = tag, last = Math.min(line.end, tag + LONGEST_TAG); open < last; open++) {
            if (line.bytes[open] != '(') {
                continue;
            }
            line.at = open + 1;
            int count = ids();
            // A tag may hold a colon, but then only logcat's own padding tells its pid from a number in the message.
            if (count > 0 && line.take(')') && line.take(':')) {
                if (colon < 0 || colon > open || (line.at - open >= 8 && open - tag <= 48)) {
                    pid = ids[count - 1];
                    format = stamped ? LogFormat.TIME : LogFormat.BRIEF;
                    return tagThenMessage(tag, open, line.at);
                }
            }
        }
        line.at = tag;
        format = stamped ? LogFormat.OLD_STUDIO : LogFormat.TAG;
        boolean inputOutput = level == Level.INFO && line.peek() == 'O' && line.peek(1) < 'A';
        return colon > tag && colon - tag <= 64 && !inputOutput && tagThenMessage(tag, colon, colon + 1);
    }

    /** Reads up to three ids between colons, and returns how many; 0 unless the last is a number. */
    private int ids() {
        int count = 0;
        do {
            line.blanks();
            int id = line.number();
            if (id == 0 && line.take('x')) {
                while (Character.digit(line.peek(), 16) >= 0) {
                    id = (id * 16 + Character.digit(line.bytes[line.at++], 16)) & Integer.MAX_VALUE;
                }
            } else if (id < 0 && count == 0) {
                while (line.peek() >= '_' || Cursor.isDigit(line.peek())) {
                    line.at++;
                }
            }
            ids[count++] = id;
        } while (count < 3 && line.take(':'));
        return ids[count - 1] < 0 ? 0 : count;
    }

    // I( 1620) text  (ActivityManager)    or    I( 1620: 1655) text
    private boolean processOrThread() {
        line.at++;
        int count = ids();
        if (count == 0 || !line.take(')') || (line.at < line.end && !line.take(' '))) {
            return false;
        }
        messageStart = line.at;
        if (count < 3 && line.bytes[line.end - 1] == ')') {
            for (int at = line.end - 3; at >= Math.max(messageStart - 1, line.end - LONGEST_TAG); at--) {
                if (Decoration.matches(line.bytes, at, line.end, "  (")) {
                    pid = ids[count - 1];
                    tagStart = at + 3;
                    tagEnd = trimmed(tagStart, line.end - 1);
                    messageEnd = Math.max(at, messageStart);
                    format = LogFormat.PROCESS;
                    return true;
                }
            }
        }
        format = LogFormat.THREAD;
        pid = count > 1 ? ids[count - 2] : UNKNOWN;
        tid = ids[count - 1];
        return count > 1;
    }

    // [ 08-15 08:01:16.689  1620: 1655 I/ActivityManager ]
    private boolean longHeader() {
        line.at++;
        line.blanks();
        reset();
        int count = stamp.read(line) ? ids() : 0;
        int close = trimmed(line.at, line.end) - 1;
        if (count < 2 || line.blanks() == 0 || !readLevel() || !line.take('/') || line.bytes[close] != ']') {
            return false;
        }
        pid = ids[count - 2];
        tid = ids[count - 1];
        format = LogFormat.LONG;
        return tagThenMessage(line.at, close, line.end);
    }
}
