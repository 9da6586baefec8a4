package dev.servicescope.internal.report.markdown;

import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.report.layout.AnalysisLayout;
import dev.servicescope.internal.report.layout.Page;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The analysis as Markdown, to paste into an issue. */
public record MarkdownReport(Consumer<Page> layout, UnaryOperator<String> mask) {
    public MarkdownReport(Analysis analysis, UnaryOperator<String> mask) {
        this(page -> new AnalysisLayout(analysis, page).write(), mask);
    }

    public void write(Writer writer) throws IOException {
        StringWriter markdown = new StringWriter();
        layout.accept(new MarkdownPage(new PrintWriter(markdown), mask));
        writer.write(markdown.toString());
    }
}
