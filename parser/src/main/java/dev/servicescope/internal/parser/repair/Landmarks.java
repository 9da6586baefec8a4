package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.capture.LogHeader;
import dev.servicescope.internal.parser.logcat.LogFormat;
import dev.servicescope.internal.parser.logcat.LogPrefix;
import dev.servicescope.internal.parser.logcat.StampKind;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.stack.FrameSyntax;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Finds where Android's own text begins within a line: a log header or a stack frame. For one thread at a time. */
final class Landmarks {
    static final int LONGEST_PREFIX = 300;

    /** The least {@link Header#parts} of a header that chance does not produce: it has a pid or a date. */
    private static final int CERTAIN = 3;

    private final LogPrefix prefix = new LogPrefix();

    /**
     * A log header within a line.
     *
     * @param parts a score for how much it states
     * @param micros its stamp, or -1
     */
    record Header(int start, int message, LogFormat format, int parts, long micros) {
        boolean certain() {
            return parts >= CERTAIN;
        }
    }

    @Nullable
    Header atMargin(String text) {
        return headerAt(text.getBytes(StandardCharsets.ISO_8859_1), 0);
    }

    /** The fullest header near the start of a line. A tool's own time stamp can pass for a poorer one before it. */
    @Nullable
    Header fullest(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        Header best = headerAt(bytes, 0);
        int last = Math.min(bytes.length, LONGEST_PREFIX);
        for (int at = 1; at < last && (best == null || !isFinal(best, at)); at++) {
            Header other = mayBegin(bytes, at) ? headerAt(bytes, at) : null;
            best = other != null && (best == null || other.parts > best.parts) ? other : best;
        }
        return best;
    }

    /** Whatever follows a header with a pid is its message, even if that quotes a log. */
    private static boolean isFinal(Header header, int at) {
        return header.parts > CERTAIN + 1 || (header.certain() && header.micros < 0 && at >= header.start);
    }

    /** The first header at or after a position. */
    @Nullable
    Header next(byte[] bytes, int from) {
        for (int at = from; at < bytes.length; at++) {
            Header header = at == 0 || mayBegin(bytes, at) ? headerAt(bytes, at) : null;
            if (header != null) {
                return header;
            }
        }
        return null;
    }

    private static boolean mayBegin(byte[] bytes, int at) {
        int before = bytes[at - 1];
        int first = bytes[at];
        if (first >= '0' && first <= '9') {
            return before < '0' || before > '9';
        }
        boolean slash = at + 1 < bytes.length && (bytes[at + 1] == '/' || bytes[at + 1] == '(');
        return first == '[' || (slash && first >= 'A' && first <= 'W' && !Character.isLetter(before) && before != '/');
    }

    private @Nullable Header headerAt(byte[] bytes, int at) {
        if (!prefix.read(bytes, at, bytes.length)) {
            return null;
        }
        StampKind stamp = prefix.stamp.kind();
        int forStamp = switch (stamp) {
            case NONE -> 0;
            case UPTIME -> 1;
            // CI servers print whole seconds, which logcat never does.
            case TIME_OF_DAY -> prefix.stamp.hasFraction() ? 1 : -1;
            case YEARLESS, DATED, EPOCH -> 2;
        };
        int parts = 1 + forStamp + (prefix.pid == LogHeader.UNKNOWN ? 0 : 2);
        return new Header(
                at, prefix.messageStart, prefix.format, parts, stamp == StampKind.NONE ? -1 : prefix.stamp.micros());
    }

    /** Where the line's only frame begins, which may be cut short; -1 when it does not end in one. */
    static int frameStart(String text) {
        for (int at = text.indexOf("at "); at >= 0 && at < LONGEST_PREFIX; at = text.indexOf("at ", at + 1)) {
            if ((at == 0 || !Character.isLetter(text.charAt(at - 1))) && isQualifiedName(text, at + 3)) {
                int close = text.indexOf(')', at);
                return close < 0 || text.substring(close + 1).isBlank() ? at : -1;
            }
        }
        // The consoles' forms have no "at", but they name a source position.
        boolean located = text.contains(".java") || text.contains(".kt:") || text.contains(" at line ");
        for (int at = skipBlanks(text, 0); located && at < Math.min(text.length(), LONGEST_PREFIX); at++) {
            boolean word = at == 0 || " \t:|>]".indexOf(text.charAt(at - 1)) >= 0;
            if (word && Character.isLetter(text.charAt(at)) && isFrameOfItsOwn(text.substring(at))) {
                return at;
            }
        }
        return -1;
    }

    /** In "log.txt:7:Cart.kt:12 com.shop.Cart.add", the prefix would pass for a part of the position. */
    private static boolean isFrameOfItsOwn(String text) {
        String word = LineValues.before(LineValues.word(text, 0), "(");
        return word.indexOf(':') == word.lastIndexOf(':') && FrameSyntax.isFrame(text);
    }

    private static boolean isQualifiedName(String text, int from) {
        int end = from;
        while (end < text.length() && isNamePart(text.charAt(end))) {
            end++;
        }
        int dot = text.indexOf('.', from);
        return dot > from
                && dot < end - 1
                && !LineValues.isDigit(text, from)
                && (end == text.length()
                        || text.startsWith("(", end)
                        || text.startsWith(" (", end)
                        || text.startsWith(" + ", end));
    }

    private static boolean isNamePart(char value) {
        return value < 0x80 && (Character.isLetterOrDigit(value) || "._$-<>".indexOf(value) >= 0);
    }

    /** The index of the first character that is not a space or a tab. */
    static int skipBlanks(String text, int from) {
        int at = from;
        while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
            at++;
        }
        return at;
    }
}
