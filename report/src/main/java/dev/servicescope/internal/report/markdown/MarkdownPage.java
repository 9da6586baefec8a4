package dev.servicescope.internal.report.markdown;

import dev.servicescope.internal.report.layout.Page;
import dev.servicescope.internal.report.text.PlainText;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A report as GitHub-flavoured Markdown. */
public final class MarkdownPage implements Page {
    // Besides markup: what would make a link, a mention, an issue reference, an emoji or a formula out of log text.
    private static final String MARKUP = "\\`*_[]<>|~&#!$";
    private static final Pattern AUTOLINK = Pattern.compile("(?<!\\S)\\S*?(?:@|://|www\\.)\\S*");
    private static final Pattern BLOCK_START = Pattern.compile("^(\\d{0,9})([-+=.)])");
    private static final Pattern BACKTICKS = Pattern.compile("`+");

    private final PrintWriter out;
    private final UnaryOperator<String> mask;

    public MarkdownPage(PrintWriter out, UnaryOperator<String> mask) {
        this.out = out;
        this.mask = mask;
    }

    @Override
    public void title(String text, Tone tone) {
        block("## " + inline(text));
    }

    @Override
    public void heading(String text, Tone tone) {
        block("### " + inline(text));
    }

    @Override
    public void subheading(String text) {
        block("#### " + inline(text));
    }

    @Override
    public void paragraph(String text, Tone tone) {
        block(leading(text));
    }

    @Override
    public void bullets(List<String> items) {
        block(items.stream().map(item -> "- " + leading(item)).collect(Collectors.joining("\n")));
    }

    @Override
    public void rows(List<Row> rows) {
        block(rows.stream()
                .map(row -> "- **" + inline(row.label()) + "** " + inline(row.text()))
                .collect(Collectors.joining("\n")));
    }

    @Override
    public void code(List<CodeLine> lines) {
        String body = lines.stream()
                .map(line -> PlainText.line(mask.apply(line.text())))
                .collect(Collectors.joining("\n"));
        String fence = fenceFor(body, 3);
        block(fence + "text\n" + body + "\n" + fence);
    }

    private void block(String markdown) {
        if (!markdown.isEmpty()) {
            out.print(markdown + "\n\n");
        }
    }

    private String leading(String text) {
        return BLOCK_START.matcher(inline(text)).replaceFirst("$1\\\\$2");
    }

    // A backslash does not stop a mention or a bare link, but a code span does.
    private String inline(String text) {
        String plain = PlainText.line(mask.apply(text)).strip();
        StringBuilder markdown = new StringBuilder();
        Matcher link = AUTOLINK.matcher(plain);
        int done = 0;
        while (link.find()) {
            String fence = fenceFor(link.group(), 1);
            markdown.append(escaped(plain.substring(done, link.start())));
            markdown.append(fence + " " + link.group() + " " + fence);
            done = link.end();
        }
        return markdown.append(escaped(plain.substring(done))).toString();
    }

    private static String escaped(String text) {
        StringBuilder markdown = new StringBuilder();
        text.chars()
                .forEach(
                        c -> markdown.append(MARKUP.indexOf(c) >= 0 ? "\\" : "").append((char) c));
        return markdown.toString();
    }

    private static String fenceFor(String body, int shortest) {
        int longestRun = BACKTICKS
                .matcher(body)
                .results()
                .mapToInt(run -> run.end() - run.start())
                .max()
                .orElse(0);
        return "`".repeat(Math.max(shortest, longestRun + 1));
    }
}
