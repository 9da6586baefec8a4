package dev.servicescope.internal.report.markdown;

import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.report.layout.AnalysisLayout;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.function.UnaryOperator;

/** The analysis as Markdown, to paste into an issue. */
public record MarkdownReport(Analysis analysis, UnaryOperator<String> mask) {
    public void write(Writer writer) throws IOException {
        StringWriter markdown = new StringWriter();
        new AnalysisLayout(analysis, new MarkdownPage(new PrintWriter(markdown), mask)).write();
        writer.write(markdown.toString());
    }
}
