package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.report.html.HtmlReport;
import dev.servicescope.internal.report.junit.JunitReport;
import dev.servicescope.internal.report.layout.Page;
import dev.servicescope.internal.report.markdown.MarkdownReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code analyze} and {@code check} share: the forms of a report, and what fails a build. */
final class ReportOptions {
    @Option(names = "--markdown", description = "Print Markdown, for an issue.")
    private boolean markdown;

    @Option(names = "--html", paramLabel = "OUT", description = "Also write a self-contained HTML report.")
    private @Nullable Path html;

    @Option(names = "--junit", paramLabel = "OUT", description = "Also write JUnit XML, for a CI server.")
    private @Nullable Path junit;

    @Option(
            names = "--fail-on",
            split = ",",
            paramLabel = "KIND",
            description = "Exit with status 1 on findings of these kinds. 'anr' is every ANR, 'any' every error.")
    private List<String> failOn = new ArrayList<>();

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "Fail only on fingerprints that are not in this earlier --json output or list. "
                    + "Alone, it implies --fail-on any.")
    private @Nullable Path baseline;

    /** Refuses bad options before any work is done. */
    Gate prepare(OutputOptions output, List<String> inputs) throws IOException {
        if (markdown && output.json()) {
            throw new UsageException("choose one of --json and --markdown");
        }
        Gate gate = new Gate(failOn, baseline == null ? Set.of() : Baseline.read(baseline));
        OutputFile.check(html, inputs);
        OutputFile.check(junit, inputs);
        return gate;
    }

    void write(
            Console console,
            OutputOptions output,
            OutputOptions.Document document,
            Consumer<Page> layout,
            JunitReport tests)
            throws IOException {
        if (html != null) {
            OutputFile.write(html, new HtmlReport(layout, output.mask())::write);
        }
        if (junit != null) {
            OutputFile.write(junit, tests::write);
        }
        if (markdown) {
            new MarkdownReport(layout, output.mask()).write(console.out());
        } else {
            output.print(console, document, layout);
        }
    }

    int status(Console console, Gate gate, List<Finding> findings, List<Unread> unread) {
        if (failOn.isEmpty() && baseline == null) {
            return ExitStatus.DONE;
        }
        List<String> failing = findings.stream()
                .filter(gate::fails)
                .map(finding -> finding.kind().id() + " " + finding.fingerprint())
                .distinct()
                .toList();
        console.out().flush();
        if (failing.isEmpty() && unread.stream().anyMatch(Unread::failure)) {
            console.warn("cannot pass, since a failure is mentioned in text that was not understood");
            return ExitStatus.UNUSABLE;
        } else if (failing.isEmpty()) {
            return ExitStatus.DONE;
        }
        console.warn("failing on " + String.join(", ", failing));
        return ExitStatus.MATCHED;
    }
}
