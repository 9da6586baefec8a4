package dev.servicescope.internal.web.search.corpus;

/** One line or event, as a query sees it. */
public interface Entry {
    long NO_TIME = Long.MIN_VALUE;

    String text();

    /** The text after the log prefix. */
    String message();

    Fields fields();

    /** The position on the capture's time axis; {@link #NO_TIME} for text that is no part of a log. */
    long micros();
}
