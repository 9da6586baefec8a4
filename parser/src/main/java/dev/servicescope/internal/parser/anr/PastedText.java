package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Undoes what happens to a stack on its way into an issue: Markdown, leftover log prefixes and lost line breaks. */
final class PastedText {
    private static final List<String> TAGS =
            List.of("AndroidRuntime: ", "ActivityManager: ", "System.err: ", "[AndroidRuntime] ", "[ActivityManager] ");
    private static final int LONGEST_PREFIX = 100;

    /** The monkey's comment marks, and the tag and level in the margin of pidcat or of a trimmed Studio view. */
    private static final Pattern MARGIN = Pattern.compile("// |(?:[\\w.:-]++ ++){0,2}?[VDIWEF]  ");

    /** What begins a line of a stack, other than a frame. */
    private static final List<String> OPENINGS = List.of(
            "Caused by",
            "Process: ",
            "- waiting to lock <",
            "- waiting on <",
            "- locked <",
            "| group=",
            "| sysTid=",
            "| state=",
            "native: #");

    private PastedText() {}

    /** The lines that the text stood for; nearly always one. */
    static List<String> lines(String text) {
        // JSON reports and crash dialogs spell their line breaks out.
        String plain =
                plain(text.contains("\\n\\tat ") ? text.replace("\\n", " ").replace("\\t", " ") : text);
        if (nextFrame(plain, 1) < 0) {
            return List.of(plain);
        }
        List<String> lines = new ArrayList<>();
        int start = 0;
        for (int at = 1; at < plain.length(); at++) {
            if (plain.charAt(at - 1) <= ' ' && (isFrameAt(plain, at) || opensLine(plain, at, start))) {
                lines.add(plain.substring(start, at).strip());
                start = at;
            }
        }
        lines.add(plain.substring(start).strip());
        return lines;
    }

    private static boolean opensLine(String text, int at, int lineStart) {
        for (String opening : OPENINGS) {
            if (text.startsWith(opening, at)) {
                return true;
            }
        }
        // The exception's class follows "Process: com.shop, PID: 4120".
        return text.startsWith("Process: ", lineStart) && LineValues.isDigit(text, at - 2);
    }

    private static int nextFrame(String text, int from) {
        for (int at = text.indexOf("at ", from); at >= 0; at = text.indexOf("at ", at + 1)) {
            if (text.charAt(at - 1) <= ' ' && isFrameAt(text, at)) {
                return at;
            }
        }
        return -1;
    }

    private static boolean isFrameAt(String text, int at) {
        if (!text.startsWith("at ", at)
                || at + 3 == text.length()
                || !Character.isJavaIdentifierStart(text.charAt(at + 3))) {
            return false;
        }
        String word = LineValues.word(text, at + 3);
        boolean called = word.indexOf('(') > 0 || text.startsWith(" (", at + 3 + word.length());
        return called && LineValues.before(word, "(").indexOf('.') > 0;
    }

    private static String plain(String text) {
        String plain = text.startsWith("*** ") || text.contains("****") ? text : text.replace("**", "");
        int from = 0;
        int to = plain.length();
        while (from < to && (plain.charAt(from) == '`' || plain.charAt(from) == ' ')) {
            from++;
        }
        while (to > from && (plain.charAt(to - 1) == '`' || plain.charAt(to - 1) == ' ')) {
            to--;
        }
        int heading = from;
        while (heading < to && plain.charAt(heading) == '#') {
            heading++;
        }
        plain = plain.substring(heading < to && plain.charAt(heading) == ' ' ? heading : from, to);
        Matcher margin = MARGIN.matcher(plain);
        plain = margin.lookingAt() ? plain.substring(margin.end()) : plain;
        for (String tag : TAGS) {
            int at = plain.indexOf(tag);
            if (at >= 0 && at < LONGEST_PREFIX && (at == 0 || " /".indexOf(plain.charAt(at - 1)) >= 0)) {
                return plain.substring(at + tag.length()).strip();
            }
        }
        return plain.strip();
    }
}
