package dev.servicescope.internal.cli;

import java.io.InputStream;
import java.io.PrintWriter;

/**
 * Where a command reads and writes. Results go to {@code out}; progress and warnings go to {@code err}.
 *
 * @param colour {@code out} is a terminal that wants colour
 * @param interactive {@code err} is a terminal, so progress is worth showing
 */
record Console(InputStream in, PrintWriter out, PrintWriter err, boolean colour, boolean interactive) {
    /** One line on standard error, safe for a terminal. */
    void warn(String text) {
        err.println((interactive ? "\r\u001b[K" : "") + "servicescope: " + PlainText.line(text));
        err.flush();
    }

    /** Replaces the progress line; an empty text clears it. */
    void progress(String text) {
        if (interactive) {
            err.print("\r\u001b[K" + PlainText.line(text));
            err.flush();
        }
    }
}
