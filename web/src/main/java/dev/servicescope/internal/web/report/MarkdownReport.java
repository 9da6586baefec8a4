package dev.servicescope.internal.web.report;

import dev.servicescope.internal.replay.Analysis;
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
