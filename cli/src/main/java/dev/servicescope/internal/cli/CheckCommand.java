package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.app.App;
import dev.servicescope.internal.parser.app.AppReader;
import dev.servicescope.internal.replay.diagnosis.code.check.AppCheck;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.ranking.Ranking;
import dev.servicescope.internal.report.json.CheckJson;
import dev.servicescope.internal.report.junit.JunitReport;
import dev.servicescope.internal.report.layout.CheckLayout;
import dev.servicescope.internal.report.sarif.SarifReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Find in an app, with no log, the service failures that it is bound to have.",
        footer = {
            "",
            "Examples:",
            "  servicescope check app-release.aab --fail-on any",
            "  servicescope check app-release.apk --mapping mapping.txt --sarif servicescope.sarif"
        })
final class CheckCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "APP", description = "An APK, AAB, AAR, JAR or DEX file. None of its code is run.")
    private Path appFile;

    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            description = "The app's R8 or ProGuard mapping. An AAB has its own.")
    private @Nullable Path mapping;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final ReportOptions report = new ReportOptions();

    @Option(names = "--sarif", paramLabel = "OUT", description = "Also write SARIF, for code review.")
    private @Nullable Path sarif;

    @Option(
            names = "--sources",
            paramLabel = "DIR",
            description = "The checkout that SARIF's paths start from (default: the current folder).")
    private Path sources = Path.of(".");

    CheckCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<String> inputs = Stream.of(appFile, mapping)
                .filter(Objects::nonNull)
                .map(Path::toString)
                .toList();
        Gate gate = report.prepare(output, inputs);
        OutputFile.check(sarif, inputs);
        App app = AppReader.read(appFile.toString(), appFile);
        AppCheck check = AppCheck.of(
                app,
                mapping == null ? app.mapping() : UserFile.text(mapping).lines().toList());
        check.warnings().forEach(console.masked(output.mask())::warn);
        Ranking ranking = Ranking.of(check.findings(), null);
        if (sarif != null) {
            OutputFile.write(
                    sarif,
                    new SarifReport(
                                    check.findings(),
                                    gate::isKnown,
                                    new SourceTree(sources)::locate,
                                    app.name(),
                                    output.mask())::write);
        }
        report.write(
                console,
                output,
                json -> CheckJson.write(json, check, ranking),
                new CheckLayout(check, ranking.all())::write,
                new JunitReport(
                        ranking.all(),
                        List.of(),
                        List.of(),
                        finding -> isGrave(finding) && gate.fails(finding),
                        gate::isKnown,
                        output.mask()));
        return report.status(
                console,
                gate,
                check.findings().stream().filter(CheckCommand::isGrave).toList(),
                List.of());
    }

    /** A note is no failure of its kind, only the chance of one. */
    private static boolean isGrave(Finding finding) {
        return finding.severity() != Finding.Severity.INFO;
    }
}
