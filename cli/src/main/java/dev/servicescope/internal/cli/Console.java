package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.report.redaction.Redactor;
import dev.servicescope.internal.report.text.PlainText;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.UnaryOperator;

/**
 * Where a command reads and writes. Results go to {@code out}; progress and warnings go to {@code err}.
 *
 * @param colour {@code out} is a terminal that wants colour
 * @param interactive {@code err} is a terminal, so progress is worth showing
 * @param mask what warnings pass through
 */
record Console(
        InputStream in,
        PrintWriter out,
        PrintWriter err,
        boolean colour,
        boolean interactive,
        UnaryOperator<String> mask) {
    Console(InputStream in, PrintWriter out, PrintWriter err, boolean colour, boolean interactive) {
        this(in, out, err, colour, interactive, UnaryOperator.identity());
    }

    static Console silent() {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return new Console(InputStream.nullInputStream(), nowhere, nowhere, false, false);
    }

    Console masked(UnaryOperator<String> newMask) {
        return new Console(in, out, err, colour, interactive, newMask);
    }

    /** With --redact, what the capture declares private is masked in all that the run prints from here on. */
    void learnPrivateValues(Capture capture) {
        if (mask instanceof Redactor redactor) {
            redactor.learn(capture);
        }
    }

    /** One line on standard error, safe for a terminal. */
    void warn(String text) {
        err.println((interactive ? "\r\u001b[K" : "") + "servicescope: " + PlainText.line(mask.apply(text)));
        err.flush();
    }

    /** Replaces the progress line; an empty text clears it. */
    void progress(String text) {
        if (interactive) {
            err.print("\r\u001b[K" + PlainText.line(mask.apply(text)));
            err.flush();
        }
    }
}
