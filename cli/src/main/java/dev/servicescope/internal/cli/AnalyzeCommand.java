package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.replay.Analysis;
import dev.servicescope.internal.replay.diagnosis.Diagnosis;
import dev.servicescope.internal.replay.diagnosis.ScenarioExport;
import dev.servicescope.internal.report.json.AnalysisJson;
import dev.servicescope.internal.report.junit.JunitReport;
import dev.servicescope.internal.report.layout.AnalysisLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
            "  servicescope analyze crash.txt --app app-release.aab",
            "  servicescope analyze logcat.txt anr_trace.txt --mapping mapping.txt",
            "  adb logcat -b all -d | servicescope analyze - --fail-on anr,fgs-not-started"
        })
final class AnalyzeCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = CaptureOptions.FILES)
    private List<String> files;

    @Mixin
    private final OutputOptions output;

    @Option(
            names = "--app",
            paramLabel = "APP",
            description =
                    "The app, to name the line at fault: an APK, AAB, AAR, JAR or DEX file. None of its code is run.")
    private @Nullable Path app;

    @Mixin
    private final ReportOptions report = new ReportOptions();

    @Option(
            names = "--scenario",
            paramLabel = "OUT",
            description = "Also write the gravest service finding as a scenario for 'simulate'.")
    private @Nullable Path scenario;

    @Mixin
    private final DiagnosisOptions diagnosis = new DiagnosisOptions();

    @Mixin
    private final CaptureOptions capture = new CaptureOptions();

    AnalyzeCommand(Console console) {
        this(console, new OutputOptions(), new ArrayList<>());
    }

    AnalyzeCommand(Console console, OutputOptions output, List<String> files) {
        this.console = console;
        this.output = output;
        this.files = files;
    }

    @Override
    public Integer call() throws IOException {
        List<Input> inputs = new ArrayList<>(CaptureOptions.inputs(files, console));
        if (app != null) {
            inputs.add(new Input.AppFile(app.toString(), app));
        }
        List<String> names = inputs.stream().map(Input::name).toList();
        Gate gate = report.prepare(output, names);
        OutputFile.check(scenario, names);
        Diagnosis.Options narrowing = diagnosis.read();
        try (Capture read =
                CaptureOptions.readInputs(inputs, capture.readOptions(console), console.masked(output.mask()))) {
            Analysis analysis = Analysis.of(read, narrowing);
            report.write(
                    console,
                    output,
                    json -> AnalysisJson.write(json, analysis),
                    page -> new AnalysisLayout(analysis, page).write(),
                    new JunitReport(
                            analysis.ranking().all(),
                            analysis.otherFailures(),
                            read.unread(),
                            gate::fails,
                            gate::isKnown,
                            output.mask()));
            if (scenario != null) {
                console.out().flush();
                writeScenario(analysis, scenario);
            }
            return report.status(console, gate, analysis.findings(), read.unread());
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
}
