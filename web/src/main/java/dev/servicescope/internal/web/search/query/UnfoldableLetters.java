package dev.servicescope.internal.web.search.query;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** RE2/J 1.8 never finishes folding the case of nine old Cyrillic letters, and cannot be interrupted. */
final class UnfoldableLetters {
    static final String NAME = "U+1C80 to U+1C88";

    private static final int FIRST = 0x1c80;
    private static final int LAST = 0x1c88;
    private static final Pattern CHARACTER = Pattern.compile("\\\\x\\{0*(\\p{XDigit}{1,6})}|\\\\?(.)", Pattern.DOTALL);

    private UnfoldableLetters() {}

    /** Whether the expression names one, or has what may be a range across them. */
    static boolean in(String regex) {
        Matcher next = CHARACTER.matcher(regex);
        boolean afterBracket = false;
        boolean inRange = false;
        int previous = 0;
        while (next.find()) {
            int point = next.group(1) != null
                    ? Integer.parseInt(next.group(1), 16)
                    : next.group(2).codePointAt(0);
            if (point >= FIRST && (point <= LAST || inRange)) {
                return true;
            }
            inRange = afterBracket && next.group().equals("-") && previous <= LAST;
            afterBracket |= point == '[';
            previous = point;
        }
        return false;
    }
}
