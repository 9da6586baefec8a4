package dev.servicescope.internal.report.html;

import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.report.layout.AnalysisLayout;
import dev.servicescope.internal.report.layout.Page;
import java.io.IOException;
import java.io.Writer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The analysis as one HTML file that needs nothing else and runs no script. */
public record HtmlReport(Consumer<Page> layout, UnaryOperator<String> mask) {
    public HtmlReport(Analysis analysis, UnaryOperator<String> mask) {
        this(page -> new AnalysisLayout(analysis, page).write(), mask);
    }

    public void write(Writer writer) throws IOException {
        writer.write(HtmlPage.document("ServiceScope report", mask, layout));
    }
}
