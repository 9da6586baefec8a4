package dev.servicescope.internal.web.search.query;

/**
 * A piece of a query, with its offsets.
 *
 * @param key the key of a {@link Kind#TERM} in lower case; empty for a bare word or phrase
 * @param mode {@code =}, {@code ~} or empty
 */
record Token(Kind kind, String key, String mode, String value, int start, int end) {
    enum Kind {
        TERM,
        NOT,
        AND,
        OR,
        OPEN,
        CLOSE,
        END
    }

    static Token of(Kind kind, int start, int end) {
        return new Token(kind, "", "", "", start, end);
    }
}
