package dev.servicescope.internal.web.search.query;

/** A query that cannot be run, with the stretch of it that is at fault. */
public final class QueryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int start;
    private final int end;

    QueryException(String message, int start, int end) {
        super(message);
        this.start = start;
        this.end = end;
    }

    QueryException(String message, Token token, Throwable cause) {
        super(message, cause);
        this.start = token.start();
        this.end = token.end();
    }

    QueryException(String message, Token token) {
        this(message, token.start(), token.end());
    }

    /** An offset into the query, from 0. */
    public int start() {
        return start;
    }

    /** The offset after the fault. */
    public int end() {
        return end;
    }
}
