package dev.servicescope.internal.web.search.query;

import dev.servicescope.internal.parser.capture.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Parses the language of Android Studio's Logcat. From the tightest to the loosest, terms are joined by {@code &},
 * {@code |} and a space.
 */
public final class QueryParser {
    private static final int MAX_LENGTH = 2_000;
    private static final int MAX_DEPTH = 32;

    private final List<Token> tokens;
    private final Terms terms;
    private int at;
    private int depth;

    private QueryParser(String text, @Nullable Clock clock) {
        if (text.length() > MAX_LENGTH) {
            throw new QueryException("a query may have " + MAX_LENGTH + " characters", MAX_LENGTH, text.length());
        }
        this.tokens = Lexer.tokens(text);
        this.terms = new Terms(clock);
    }

    /**
     * An empty query matches everything.
     *
     * @param clock gives {@code after:}, {@code before:} and {@code age:} their meaning
     * @throws QueryException when the query is bad
     */
    public static Query parse(String text, Clock clock) {
        return new QueryParser(text, clock).whole();
    }

    /** Throws what {@link #parse} would, as far as that can be told before a capture is read. Any time matches. */
    static Query withoutClock(String text) {
        return new QueryParser(text, null).whole();
    }

    private Query whole() {
        Query query = sequence();
        if (peek().kind() == Token.Kind.CLOSE) {
            throw new QueryException("this ')' has no '('; put it in quotes to search for it", peek());
        }
        return query;
    }

    /** Terms side by side are all required, but those with the same key are alternatives. */
    private Query sequence() {
        List<Query> required = new ArrayList<>();
        Map<String, List<Query>> byKey = new LinkedHashMap<>();
        while (peek().kind() != Token.Kind.END && peek().kind() != Token.Kind.CLOSE) {
            int first = at;
            Query part = alternatives();
            String key = at == first + 1 ? tokens.get(first).key() : "";
            if (key.isEmpty()) {
                required.add(part);
            } else {
                byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(part);
            }
        }
        byKey.values().forEach(same -> required.add(join(same, Query.Any::new)));
        return join(required, Query.All::new);
    }

    private Query alternatives() {
        List<Query> parts = new ArrayList<>();
        do {
            parts.add(conjunction());
        } while (accept(Token.Kind.OR));
        return join(parts, Query.Any::new);
    }

    private Query conjunction() {
        List<Query> parts = new ArrayList<>();
        do {
            parts.add(accept(Token.Kind.NOT) ? new Query.Not(operand()) : operand());
        } while (accept(Token.Kind.AND));
        return join(parts, Query.All::new);
    }

    private Query operand() {
        Token token = peek();
        if (accept(Token.Kind.TERM)) {
            return terms.of(token);
        }
        if (accept(Token.Kind.OPEN)) {
            return group(token);
        }
        if (token.kind() == Token.Kind.AND || token.kind() == Token.Kind.OR) {
            throw new QueryException("a term is missing before this operator", token);
        }
        throw new QueryException("a term is missing after this operator", tokens.get(at - 1));
    }

    private Query group(Token open) {
        if (++depth > MAX_DEPTH) {
            throw new QueryException("parentheses may nest " + MAX_DEPTH + " deep", open);
        }
        if (peek().kind() == Token.Kind.CLOSE) {
            throw new QueryException(
                    "the parentheses are empty; put them in quotes to search for them", open.start(), peek().end());
        }
        Query inner = sequence();
        if (!accept(Token.Kind.CLOSE)) {
            throw new QueryException("this '(' is never closed; put it in quotes to search for it", open);
        }
        depth--;
        return inner;
    }

    private static Query join(List<Query> parts, Function<List<Query>, Query> joiner) {
        return parts.size() == 1 ? parts.get(0) : joiner.apply(List.copyOf(parts));
    }

    private Token peek() {
        return tokens.get(at);
    }

    private boolean accept(Token.Kind kind) {
        if (peek().kind() != kind) {
            return false;
        }
        at++;
        return true;
    }
}
