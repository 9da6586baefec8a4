package dev.servicescope.internal.report.html;

import com.google.errorprone.annotations.FormatMethod;
import dev.servicescope.internal.report.text.PlainText;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Builds HTML and SVG. Tags and attributes are the program's own; text is masked and escaped. */
final class Markup {
    private final StringBuilder html = new StringBuilder();
    private final UnaryOperator<String> mask;

    Markup(UnaryOperator<String> mask) {
        this.mask = mask;
    }

    /** Appends markup, with {@code %s} and {@code %.1f} filled from numbers and class names. */
    @FormatMethod
    Markup tag(String format, Object... values) {
        html.append(String.format(Locale.ROOT, format, values));
        return this;
    }

    Markup text(String text) {
        html.append(PlainText.line(mask.apply(text))
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;"));
        return this;
    }

    @Override
    public String toString() {
        return html.toString();
    }
}
