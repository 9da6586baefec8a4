package dev.servicescope.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.report.html.HtmlPage;
import dev.servicescope.internal.report.layout.Page;
import dev.servicescope.internal.report.layout.Page.CodeLine;
import dev.servicescope.internal.report.layout.Page.Row;
import dev.servicescope.internal.report.layout.Page.Tone;
import dev.servicescope.internal.report.markdown.MarkdownPage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class PageEscapingTest {
    private static String markdown(Consumer<Page> layout) {
        StringWriter text = new StringWriter();
        layout.accept(new MarkdownPage(new PrintWriter(text), UnaryOperator.identity()));
        return text.toString().strip();
    }

    @Test
    void htmlWritesMarkupAsTextEverywhere() throws IOException {
        String markup = "<img src=x>&";
        String html = HtmlPage.document(markup, UnaryOperator.identity(), page -> {
            page.title(markup, Tone.PLAIN);
            page.heading(markup, Tone.PLAIN);
            page.subheading(markup);
            page.paragraph(markup, Tone.PLAIN);
            page.bullets(List.of(markup));
            page.rows(List.of(new Row(markup, markup, Tone.PLAIN)));
            page.code(List.of(new CodeLine(markup, Tone.PLAIN)));
            page.deadlineBar(new Explanation.DeadlineUse(
                    markup, 10, null, 5, List.of(new Explanation.Part(markup, 5, Basis.OBSERVED))));
        });

        assertThat(html).doesNotContain("<img");
        assertThat(html.split("&lt;img src=x&gt;&amp;", -1)).hasSize(11);
    }

    @Test
    void markdownEscapesInlineMarkup() {
        assertThat(markdown(page -> page.paragraph("- [a](b) <b> *c* #7", Tone.PLAIN)))
                .isEqualTo("\\- \\[a\\](b) \\<b\\> \\*c\\* \\#7");
    }

    @Test
    void markdownMakesNoMentionOrLink() {
        assertThat(markdown(page -> page.paragraph("ask @all at https://example.com/`x", Tone.PLAIN)))
                .isEqualTo("ask ` @all ` at `` https://example.com/`x ``");
    }

    @Test
    void aLineCannotCloseItsCodeBlock() {
        assertThat(markdown(page -> page.code(List.of(new CodeLine("```\n# x", Tone.PLAIN)))))
                .isEqualTo("````text\n```\\u000a# x\n````");
    }
}
