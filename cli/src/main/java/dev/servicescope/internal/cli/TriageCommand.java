package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.container.CaptureFolder;
import dev.servicescope.internal.replay.triage.Tally;
import dev.servicescope.internal.report.csv.TriageCsv;
import dev.servicescope.internal.report.html.HtmlPage;
import dev.servicescope.internal.report.json.TriageJson;
import dev.servicescope.internal.report.layout.Page;
import dev.servicescope.internal.report.layout.TriageLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "triage",
        description = "Analyse every capture in a folder, and rank the findings by fingerprint.",
        footer = {"", "Example:", "  servicescope triage reports/ --package com.shop --html triage.html"})
final class TriageCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            paramLabel = "DIR",
            description = "Each file at any depth is a capture, and so is each unpacked bugreport.")
    private Path folder;

    @Option(names = "--by-folder", description = "Read each subfolder of DIR as one capture.")
    private boolean byFolder;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Option(names = "--csv", description = "Print CSV: a row for each group.")
    private boolean csv;

    @Option(names = "--html", paramLabel = "OUT", description = "Also write a self-contained HTML report.")
    private @Nullable Path html;

    @Mixin
    private final DiagnosisOptions diagnosis = new DiagnosisOptions();

    @Mixin
    private final CaptureOptions capture = new CaptureOptions();

    TriageCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (csv && output.json()) {
            throw new UsageException("choose one of --json and --csv");
        }
        CaptureFolder captures = CaptureFolder.list(folder, byFolder);
        OutputFile.check(html, List.of());
        Tally tally = new TriageRun(capture.readOptions(console), diagnosis.read(), output.redact()).over(captures);
        UnaryOperator<String> maskedAlready = UnaryOperator.identity();
        Consumer<Page> layout = page -> new TriageLayout(page).write(tally);
        if (html != null) {
            OutputFile.write(
                    html, writer -> writer.write(HtmlPage.document("ServiceScope triage", maskedAlready, layout)));
        }
        if (csv) {
            new TriageCsv(console.out(), maskedAlready).write(tally);
            tally.failures()
                    .forEach(failure -> console.masked(maskedAlready).warn(failure.file() + ": " + failure.reason()));
        } else {
            output.print(console, maskedAlready, json -> TriageJson.write(json, tally), layout);
        }
        if (tally.analysed() == 0) {
            console.out().flush();
            throw new UnusableInputException(folder.toString(), "holds no capture that could be analysed");
        }
        return ExitStatus.DONE;
    }
}
