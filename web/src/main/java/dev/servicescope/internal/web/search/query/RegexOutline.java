package dev.servicescope.internal.web.search.query;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What can be told of a regular expression without compiling it: the plain text that each top-level alternative
 * requires, and how large its repeats make it. Where in doubt it requires less.
 */
final class RegexOutline {
    private static final Pattern REPEAT = Pattern.compile("\\{(\\d++)(?:,(\\d*+))?}");
    private static final Pattern ESCAPE =
            Pattern.compile("\\\\(?:Q.*?(?:\\\\E|\\z)|[pPx]\\{[^}]*+}|x..|[pP].|\\d++|.)?", Pattern.DOTALL);
    private static final Pattern FLAGS = Pattern.compile("\\(\\?[a-zA-Z-]*+\\)");
    private static final Pattern NAMED_CLASS = Pattern.compile("\\[:\\^?[a-z]++:]");
    private static final long HUGE = 1_000_000;

    private final String regex;
    private final List<List<String>> alternatives = new ArrayList<>();
    private final List<String> literals = new ArrayList<>();
    private final StringBuilder literal = new StringBuilder();
    private final Deque<Long> outerSizes = new ArrayDeque<>();
    private long size;
    private long lastAtomSize;
    private int at;

    private RegexOutline(String regex) {
        this.regex = regex;
    }

    static RegexOutline of(String regex) {
        RegexOutline outline = new RegexOutline(regex);
        while (outline.at < regex.length() && outline.size < HUGE) {
            outline.step();
        }
        outline.endAlternative();
        return outline;
    }

    List<List<String>> requiredText() {
        return List.copyOf(alternatives);
    }

    /** About the number of instructions that it compiles to. */
    long size() {
        return size;
    }

    private void step() {
        char c = regex.charAt(at);
        switch (c) {
            case '\\' -> escape();
            case '[' -> characterClass();
            case '(' -> open();
            case ')' -> close();
            case '|' -> alternative();
            case '{' -> countedRepeat();
            case '*', '?', '+' -> repeat(1, 1);
            case '.', '^', '$' -> other(1);
            default -> plain(c, 1);
        }
    }

    private void escape() {
        int length = lengthOf(ESCAPE, at);
        if (regex.startsWith("\\Q", at)) {
            transparent(length);
            size += length;
            lastAtomSize = Math.max(lastAtomSize, 1);
        } else if (length == 2 && !Character.isLetterOrDigit(regex.charAt(at + 1))) {
            plain(regex.charAt(at + 1), 2);
        } else {
            other(length);
        }
    }

    private void characterClass() {
        int end = regex.startsWith("[^", at) ? at + 2 : at + 1;
        // A bracket that comes first is a member.
        for (boolean first = true; end < regex.length() && (first || regex.charAt(end) != ']'); first = false) {
            end += regex.charAt(end) == '\\' ? 2 : Math.max(1, lengthOf(NAMED_CLASS, end));
        }
        other(end + 1 - at);
    }

    private void open() {
        int flags = lengthOf(FLAGS, at);
        if (flags > 0) {
            transparent(flags);
            return;
        }
        endLiteral();
        outerSizes.push(size);
        at++;
    }

    private void close() {
        endLiteral();
        lastAtomSize = outerSizes.isEmpty() ? 1 : Math.max(1, size - outerSizes.pop());
        at++;
    }

    private void alternative() {
        if (outerSizes.isEmpty()) {
            endAlternative();
        }
        size++;
        at++;
    }

    private void countedRepeat() {
        Matcher counts = REPEAT.matcher(regex).region(at, regex.length());
        if (!counts.lookingAt()) {
            plain('{', 1);
            return;
        }
        String most = counts.group(2) == null || counts.group(2).isEmpty() ? counts.group(1) : counts.group(2);
        repeat(most.length() > 6 ? HUGE : Math.max(1, Long.parseLong(most)), counts.end() - at);
    }

    private void repeat(long times, int length) {
        transparent(length);
        size += lastAtomSize * (times - 1);
        lastAtomSize *= times;
    }

    /** Skips something after which the last character may turn out to be optional. */
    private void transparent(int length) {
        literal.setLength(Math.max(0, literal.length() - 1));
        endLiteral();
        at += length;
    }

    private void plain(char c, int length) {
        // Beyond ASCII, RE2/J and CaseFolding may pair letters differently.
        if (!outerSizes.isEmpty() || c >= 0x80) {
            other(length);
            return;
        }
        literal.append(CaseFolding.fold(c));
        atom(length);
    }

    private void other(int length) {
        endLiteral();
        atom(length);
    }

    private void atom(int length) {
        size++;
        lastAtomSize = 1;
        at += length;
    }

    private void endLiteral() {
        if (!literal.isEmpty()) {
            literals.add(literal.toString());
            literal.setLength(0);
        }
    }

    private void endAlternative() {
        endLiteral();
        alternatives.add(List.copyOf(literals));
        literals.clear();
    }

    private int lengthOf(Pattern pattern, int from) {
        Matcher matcher = pattern.matcher(regex).region(from, regex.length());
        return matcher.lookingAt() ? matcher.end() - from : 0;
    }
}
