package dev.servicescope.internal.parser.rows;

import dev.servicescope.internal.parser.encoding.Decoration;
import dev.servicescope.internal.parser.logcat.LogPrefix;
import java.nio.charset.StandardCharsets;

/** One line's bytes, stripped of decoration where that is needed to read it, and its log prefix. Reused. */
final class LineView {
    final LogPrefix prefix = new LogPrefix();
    byte[] bytes = new byte[0];
    int start;
    int end;

    private byte[] stripped = new byte[256];

    /**
     * Returns whether the line is a log line.
     *
     * @param strip the line is known to hold a control byte, or its message is needed
     */
    boolean look(byte[] line, int from, int to, boolean strip) {
        bytes = line;
        start = from;
        end = to;
        while (end > start && line[end - 1] == '\r') {
            end--;
        }
        if (strip && !Decoration.isPossibleIn(line, start, end)) {
            return prefix.read(line, start, end);
        } else if (!strip && prefix.read(bytes, start, end)) {
            return true;
        } else if (!strip && !mayBeDecorated()) {
            return false;
        }
        if (stripped.length < end - start) {
            stripped = new byte[end - start];
        }
        end = Decoration.strip(line, start, end, stripped);
        start = 0;
        bytes = stripped;
        return prefix.read(bytes, start, end);
    }

    private boolean mayBeDecorated() {
        byte first = start < end ? bytes[start] : (byte) ' ';
        if (first < 0 || first == '>' || first == '`' || first == '&') {
            return true;
        }
        boolean likePrefix =
                first == '[' || (first >= '0' && first <= '9') || (start + 1 < end && bytes[start + 1] == '/');
        for (int at = start; likePrefix && at < Math.min(end, start + 64); at++) {
            if (bytes[at] < 0 || bytes[at] == '&' || Decoration.matches(bytes, at, end, "](")) {
                return true;
            }
        }
        return false;
    }

    boolean startsWith(String text) {
        return Decoration.matches(bytes, start, end, text);
    }

    /** Where the line's indentation ends. */
    int textStart() {
        int at = start;
        while (at < end && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at++;
        }
        return at;
    }

    String latin1() {
        return new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    }
}
