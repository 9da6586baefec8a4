package dev.servicescope.internal.web.search.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splits a query into tokens. Text pasted from a log should find itself, so punctuation inside a word is part of the
 * word, and so is a colon after anything but a known key.
 */
final class Lexer {
    private static final Pattern KEY = Pattern.compile(
            "(tag|message|line|package|process|service|section|level|is|age|after|before|pid|tid|name)([=~]?):",
            Pattern.CASE_INSENSITIVE);

    private final String query;
    private final List<Token> tokens = new ArrayList<>();
    private int at;
    private int openGroups;

    private Lexer(String query) {
        this.query = query;
    }

    static List<Token> tokens(String query) {
        Lexer lexer = new Lexer(query);
        while (lexer.skipSpace()) {
            lexer.next();
        }
        lexer.tokens.add(Token.of(Token.Kind.END, query.length(), query.length()));
        return lexer.tokens;
    }

    private void next() {
        char c = query.charAt(at);
        if (c == '(') {
            openGroups++;
            symbol(Token.Kind.OPEN, 1);
        } else if (c == ')') {
            openGroups = Math.max(0, openGroups - 1);
            symbol(Token.Kind.CLOSE, 1);
        } else if (c == '&' || c == '|') {
            symbol(c == '&' ? Token.Kind.AND : Token.Kind.OR, charAt(at + 1) == c ? 2 : 1);
        } else if (c == '-' && (keyAt(at + 1) != null || "(\"'".indexOf(charAt(at + 1)) >= 0)) {
            symbol(Token.Kind.NOT, 1);
        } else {
            term();
        }
    }

    private void symbol(Token.Kind kind, int length) {
        tokens.add(Token.of(kind, at, at + length));
        at += length;
    }

    private void term() {
        int start = at;
        String key = "";
        String mode = "";
        Matcher keyed = keyAt(at);
        if (keyed != null) {
            key = keyed.group(1).toLowerCase(Locale.ROOT);
            mode = keyed.group(2);
            at = keyed.end();
            if (!skipSpace() || (at > keyed.end() && (keyAt(at) != null || "&|".indexOf(charAt(at)) >= 0))) {
                throw new QueryException(keyed.group() + " needs a value", start, keyed.end());
            }
        }
        boolean regex = mode.equals("~");
        String value = charAt(at) == '"' || charAt(at) == '\'' ? quoted(regex) : word(regex);
        if (value.isEmpty()) {
            throw new QueryException(
                    keyed == null ? "the quotes are empty" : keyed.group() + " needs a value", start, at);
        }
        tokens.add(new Token(Token.Kind.TERM, key, mode, value, start, at));
    }

    private String quoted(boolean regex) {
        int start = at;
        char quote = query.charAt(at++);
        StringBuilder value = new StringBuilder();
        while (at < query.length()) {
            char c = query.charAt(at++);
            if (c == quote) {
                return value.toString();
            }
            if (c == '\\' && (charAt(at) == quote || charAt(at) == '\\')) {
                value.append(regex && charAt(at) == '\\' ? "\\" : "").append(query.charAt(at++));
            } else {
                value.append(c);
            }
        }
        throw new QueryException("this quote is never closed", start, query.length());
    }

    private String word(boolean regex) {
        StringBuilder value = new StringBuilder();
        int ownParentheses = 0;
        while (at < query.length() && !Character.isWhitespace(query.charAt(at)) && !joinsNextKey()) {
            char c = query.charAt(at);
            if (c == ')' && ownParentheses == 0 && openGroups > 0) {
                break;
            }
            if (c == '\\' && charAt(at + 1) == ' ') {
                at++;
            } else if (c == '\\' && regex && at + 1 < query.length()) {
                value.append(query.charAt(at++));
            } else if (c == '(') {
                ownParentheses++;
            } else if (c == ')' && ownParentheses > 0) {
                ownParentheses--;
            }
            value.append(query.charAt(at++));
        }
        return value.toString();
    }

    /** As in {@code tag:a|tag:b}, where the missing spaces leave no doubt. */
    private boolean joinsNextKey() {
        char c = query.charAt(at);
        return (c == '|' || c == '&') && keyAt(charAt(at + 1) == '-' ? at + 2 : at + 1) != null;
    }

    private @Nullable Matcher keyAt(int offset) {
        Matcher matcher = KEY.matcher(query).region(offset, query.length());
        return matcher.lookingAt() ? matcher : null;
    }

    private char charAt(int offset) {
        return offset < query.length() ? query.charAt(offset) : '\0';
    }

    /** Returns whether anything is left. */
    private boolean skipSpace() {
        while (at < query.length() && Character.isWhitespace(query.charAt(at))) {
            at++;
        }
        return at < query.length();
    }
}
