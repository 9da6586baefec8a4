package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.stack.FrameSyntax;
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
            "waiting to lock <",
            "waiting on <",
            "locked <",
            "| held mutexes",
            "----- pid ",
            "----- end ",
            "Cmd line: ",
            "DALVIK THREADS",
            "| group=",
            "| sysTid=",
            "| state=",
            "native: #");

    private PastedText() {}

    /** The lines that the text stood for; nearly always one. */
    static List<String> lines(String text) {
        int block = text.indexOf(" ANR in ") + 1;
        if (block > 0 && text.indexOf(" PID: ", block) > 0 && AnrDraft.opensBlock(text.substring(block))) {
            // Whatever stood above an ANR's block was joined to it as well.
            List<String> lines = new ArrayList<>(split(plain(text.substring(0, block))));
            lines.addAll(split(plain(text.substring(block))));
            return lines;
        }
        // Crash dialogs spell their line breaks out.
        return split(plain(text.contains("\\n\\tat ") ? text.replace("\\n", " ").replace("\\t", " ") : text));
    }

    /** Splits a stack whose line breaks became blanks or were dropped. */
    static List<String> split(String text) {
        if (nextFrame(text, 1) < 0) {
            return List.of(text);
        }
        List<String> lines = new ArrayList<>();
        int start = 0;
        for (int at = 1; at < text.length(); at++) {
            if (isFrameAt(text, at) ? mayPrecedeFrame(text, at) : opensLine(text, at, start)) {
                lines.add(text.substring(start, at).strip());
                start = at;
            }
        }
        lines.add(text.substring(start).strip());
        return lines;
    }

    private static boolean opensLine(String text, int at, int lineStart) {
        char before = text.charAt(at - 1);
        for (String opening : OPENINGS) {
            // With its dash, a lock's line has been opened already.
            if (text.startsWith(opening, at) && !text.startsWith("- ", at - 2)) {
                return before <= ' ' || before == ')' || Character.isUpperCase(opening.charAt(0));
            }
        }
        if (text.charAt(at) == '"' && (before <= ' ' || before == ')')) {
            int close = text.indexOf('"', at + 1);
            return text.startsWith(" prio=", close + 1)
                    || text.startsWith(" daemon ", close + 1)
                    || text.startsWith(" tid=", close + 1);
        }
        // The exception's class follows "Process: com.shop, PID: 4120".
        return text.startsWith("Process: ", lineStart)
                && Character.isLetter(text.charAt(at))
                && LineValues.isDigit(text, before <= ' ' ? at - 2 : at - 1)
                && text.lastIndexOf("PID: ", at) > lineStart;
    }

    private static int nextFrame(String text, int from) {
        for (int at = text.indexOf("at ", from); at >= 0; at = text.indexOf("at ", at + 1)) {
            if (isFrameAt(text, at) && mayPrecedeFrame(text, at)) {
                return at;
            }
        }
        return -1;
    }

    /** Directly after a letter, "at" may end a word such as "that", so the frame must show its source. */
    private static boolean mayPrecedeFrame(String text, int at) {
        return !Character.isLetter(text.charAt(at - 1))
                || FrameSyntax.isFrame(text.substring(at + 3, Math.max(at + 3, text.indexOf(')', at) + 1)));
    }

    private static boolean isFrameAt(String text, int at) {
        if (!text.startsWith("at ", at)
                || at + 3 == text.length()
                || !Character.isJavaIdentifierStart(text.charAt(at + 3))) {
            return false;
        }
        String word = LineValues.word(text, at + 3);
        boolean called = word.indexOf('(') > 0
                || text.startsWith(" (", at + 3 + word.length())
                || text.startsWith(" + ", at + 3 + word.length());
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
