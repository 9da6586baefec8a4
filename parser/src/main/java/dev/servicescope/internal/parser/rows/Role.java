package dev.servicescope.internal.parser.rows;

/** What a row is, given the rows above it. */
enum Role {
    /** No part of a log. */
    TEXT,
    BLANK,
    /** Understood and of no interest: a buffer marker, a code fence, the gap after a {@code -v long} entry. */
    IGNORED,
    ENTRY,
    /** A {@code -v long} header, whose message begins on the next row. */
    LONG_HEADER,
    LONG_MESSAGE,
    CONTINUATION;

    boolean hasPrefix() {
        return this == ENTRY || this == LONG_HEADER;
    }

    boolean takesPrefix() {
        return this == LONG_MESSAGE || this == CONTINUATION;
    }
}
