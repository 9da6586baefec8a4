package dev.servicescope.internal.parser.repair;

import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.List;

/** What several prefixes have in common: their punctuation, and which of their words are numbers or never change. */
final class PrefixPattern {
    private static final String NUMBER = "<number>";
    private static final String WORD = "<word>";

    /** Around a line's number grep puts colons for a hit, and dashes for the lines beside it. */
    private static final String GREP_MARK = "<: or ->";

    /** With this much punctuation to go by, every word may vary, as a month or a level does. */
    private static final int DISTINCTIVE_MARKS = 4;

    private final List<String> tokens;

    PrefixPattern(String example) {
        tokens = tokens(example);
        int marks = 0;
        for (String token : tokens) {
            marks += isWordPart(token.charAt(0)) ? 0 : 1;
        }
        for (int i = 0; i < tokens.size(); i++) {
            if (isNumber(tokens.get(i))) {
                tokens.set(i, NUMBER);
            } else if (marks >= DISTINCTIVE_MARKS && isWordPart(tokens.get(i).charAt(0))) {
                tokens.set(i, WORD);
            }
        }
    }

    /** Equal for prefixes that differ only in their words and blanks. */
    static String shapeOf(String prefix) {
        StringBuilder shape = new StringBuilder();
        for (String token : tokens(prefix)) {
            shape.append(isWordPart(token.charAt(0)) ? 'w' : token.charAt(0));
        }
        return shape.toString();
    }

    /** Widens the pattern to another example of the same shape. */
    void admit(String example) {
        List<String> other = tokens(example);
        for (int i = 0; i < tokens.size(); i++) {
            if (isWordPart(other.get(i).charAt(0)) && !fits(tokens.get(i), other.get(i))) {
                tokens.set(i, WORD);
            }
        }
    }

    /** Where the prefix ends in a line; -1 when the line does not have it. */
    int endIn(String text) {
        int at = 0;
        for (String token : tokens) {
            int start = Landmarks.skipBlanks(text, at);
            at = tokenEnd(text, start);
            if (at == start || !fits(token, text.substring(start, at))) {
                return -1;
            }
        }
        // A prefix "-" is not the start of "----- pid".
        return tokens.size() == 1 && text.startsWith("--", at - 1) ? -1 : at;
    }

    private static boolean fits(String token, String text) {
        return switch (token) {
            case NUMBER -> isNumber(text);
            case WORD -> isWordPart(text.charAt(0));
            case GREP_MARK -> text.equals(":") || text.equals("-");
            default -> token.equals(text);
        };
    }

    private static List<String> tokens(String text) {
        List<String> tokens = new ArrayList<>();
        for (int at = Landmarks.skipBlanks(text, 0); at < text.length(); ) {
            int end = tokenEnd(text, at);
            boolean byNumber = LineValues.isDigit(text, at - 1) || LineValues.isDigit(text, end);
            String token = text.substring(at, end);
            tokens.add(byNumber && (token.equals(":") || token.equals("-")) ? GREP_MARK : token);
            at = Landmarks.skipBlanks(text, end);
        }
        return tokens;
    }

    private static int tokenEnd(String text, int start) {
        int end = start;
        while (end < text.length() && isWordPart(text.charAt(end))) {
            end++;
        }
        return Math.min(text.length(), Math.max(end, start + 1));
    }

    static boolean isWordPart(char value) {
        return value >= 0x80 || value == '_' || Character.isLetterOrDigit(value);
    }

    private static boolean isNumber(String token) {
        return LineValues.digitsEnd(token, 0) == token.length();
    }
}
