package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.diagnosis.ScenarioExport;
import dev.servicescope.internal.report.html.HtmlReport;
import dev.servicescope.internal.report.json.AnalysisJson;
import dev.servicescope.internal.report.junit.JunitReport;
import dev.servicescope.internal.report.layout.AnalysisLayout;
import dev.servicescope.internal.report.markdown.MarkdownReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "analyze",
        description = "Find the ANRs and service failures in a capture, and explain each.",
        footer = {
            "",
            "Examples:",
            "  servicescope analyze bugreport.zip --html report.html",
            "  servicescope analyze logcat.txt anr_trace.txt --mapping mapping.txt",
            "  adb logcat -b all -d | servicescope analyze - --fail-on anr,fgs-not-started"
        })
final class AnalyzeCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = CaptureOptions.FILES)
    private List<String> files;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Option(names = "--markdown", description = "Print Markdown, for an issue.")
    private boolean markdown;

    @Option(names = "--html", paramLabel = "OUT", description = "Also write a self-contained HTML report.")
    private @Nullable Path html;

    @Option(names = "--junit", paramLabel = "OUT", description = "Also write JUnit XML, for a CI server.")
    private @Nullable Path junit;

    @Option(
            names = "--scenario",
            paramLabel = "OUT",
            description = "Also write the gravest service finding as a scenario for 'simulate'.")
    private @Nullable Path scenario;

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

    @Mixin
    private final DiagnosisOptions diagnosis = new DiagnosisOptions();

    @Mixin
    private final CaptureOptions capture = new CaptureOptions();

    AnalyzeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (markdown && output.json()) {
            throw new UsageException("choose one of --json and --markdown");
        }
        Gate gate = new Gate(failOn, baseline == null ? Set.of() : Baseline.read(baseline));
        OutputFile.check(html, files);
        OutputFile.check(junit, files);
        OutputFile.check(scenario, files);
        Diagnosis.Options narrowing = diagnosis.read();
        try (Capture read = CaptureOptions.read(files, capture.readOptions(console), console.masked(output.mask()))) {
            Analysis analysis = Analysis.of(read, narrowing);
            writeFiles(analysis, gate);
            if (markdown) {
                new MarkdownReport(analysis, output.mask()).write(console.out());
            } else {
                output.print(
                        console,
                        json -> AnalysisJson.write(json, analysis),
                        page -> new AnalysisLayout(analysis, page).write());
            }
            if (scenario != null) {
                console.out().flush();
                writeScenario(analysis, scenario);
            }
            return failOn.isEmpty() && baseline == null ? ExitStatus.DONE : verdict(analysis, gate);
        }
    }

    private void writeScenario(Analysis analysis, Path target) {
        List<String> scenarios = analysis.ranking().all().stream()
                .map(group ->
                        ScenarioExport.of(group.example(), analysis.capture().device()))
                .filter(Objects::nonNull)
                .toList();
        if (scenarios.isEmpty()) {
            throw new UsageException(target + ": not written, since the capture has no service finding to replay");
        }
        OutputFile.write(target, writer -> writer.write(output.mask().apply(scenarios.get(0))));
        if (scenarios.size() > 1) {
            console.warn(target + " holds the first of " + scenarios.size()
                    + " service findings; --package picks another app's");
        }
    }

    private void writeFiles(Analysis analysis, Gate gate) {
        if (html != null) {
            OutputFile.write(html, new HtmlReport(analysis, output.mask())::write);
        }
        if (junit != null) {
            OutputFile.write(
                    junit,
                    new JunitReport(
                            analysis.ranking().all(),
                            analysis.capture().unread(),
                            gate::fails,
                            gate::isKnown,
                            output.mask())::write);
        }
    }

    private int verdict(Analysis analysis, Gate gate) {
        List<String> failing = analysis.findings().stream()
                .filter(gate::fails)
                .map(finding -> finding.kind().id() + " " + finding.fingerprint())
                .distinct()
                .toList();
        console.out().flush();
        if (failing.isEmpty() && analysis.capture().unread().stream().anyMatch(Unread::failure)) {
            console.warn("cannot pass, since a failure is mentioned in text that was not understood");
            return ExitStatus.UNUSABLE;
        } else if (failing.isEmpty()) {
            return ExitStatus.DONE;
        }
        console.warn("failing on " + String.join(", ", failing));
        return ExitStatus.MATCHED;
    }
}
