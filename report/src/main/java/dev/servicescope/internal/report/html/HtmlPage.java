package dev.servicescope.internal.report.html;

import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Ids;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.ranking.FindingGroup;
import dev.servicescope.internal.report.layout.Page;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A report as HTML. */
public final class HtmlPage implements Page {
    private final Markup html;

    private HtmlPage(Markup html) {
        this.html = html;
    }

    /** A whole document, whose body {@code layout} writes. */
    public static String document(String title, UnaryOperator<String> mask, Consumer<Page> layout) throws IOException {
        Markup html = new Markup(mask);
        html.tag("""
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <title>""");
        html.text(title).tag("</title>\n<style>\n%s</style>\n</head>\n<body>\n", styles());
        layout.accept(new HtmlPage(html));
        return html.tag("</body>\n</html>\n").toString();
    }

    private static String styles() throws IOException {
        try (InputStream css = Objects.requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
            return new String(css.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Override
    public void title(String text, Tone tone) {
        element("h1", text, tone);
    }

    @Override
    public void heading(String text, Tone tone) {
        element("h2", text, tone);
    }

    @Override
    public void subheading(String text) {
        element("h3", text, Tone.PLAIN);
    }

    @Override
    public void paragraph(String text, Tone tone) {
        element("p", text, tone);
    }

    @Override
    public void bullets(List<String> items) {
        html.tag("<ul>\n");
        items.forEach(item -> element("li", item, Tone.PLAIN));
        html.tag("</ul>\n");
    }

    @Override
    public void rows(List<Row> rows) {
        html.tag("<table>\n");
        for (Row row : rows) {
            html.tag("<tr>");
            element("td", row.label(), row.tone());
            element("td", row.text(), Tone.PLAIN);
            html.tag("</tr>\n");
        }
        html.tag("</table>\n");
    }

    @Override
    public void code(List<CodeLine> lines) {
        html.tag("<pre>");
        lines.forEach(line -> element("span", line.text(), line.tone()));
        html.tag("</pre>\n");
    }

    @Override
    public void deadlineBar(Explanation.DeadlineUse deadline) {
        double scale = 1000.0 / Math.max(1, Math.max(deadline.limitMs(), deadline.usedMs()));
        html.tag("<svg viewBox=\"0 0 1000 18\" role=\"img\" aria-label=\"Where the time went\">");
        html.tag("<rect class=\"track\" width=\"%.1f\" height=\"18\"/>", deadline.limitMs() * scale);
        long elapsed = 0;
        for (Explanation.Part part : deadline.parts()) {
            html.tag(
                    "<rect class=\"part %s\" x=\"%.1f\" width=\"%.1f\" height=\"18\"><title>",
                    Ids.of(part.basis()), elapsed * scale, Math.max(4, part.durationMs() * scale));
            html.text(part.label()).tag("</title></rect>");
            elapsed += part.durationMs();
        }
        html.tag("</svg>\n");
    }

    @Override
    public void timeline(Supplier<History> history, List<FindingGroup> groups) {
        TimelinePicture.draw(history.get(), groups, html);
    }

    private void element(String name, String text, Tone tone) {
        html.tag("<%s class=\"%s\">", name, Ids.of(tone)).text(text).tag("</%s>\n", name);
    }
}
