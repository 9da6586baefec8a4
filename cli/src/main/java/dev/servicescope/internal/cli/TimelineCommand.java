package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.replay.history.AppEvent;
import dev.servicescope.internal.replay.history.AppLane;
import dev.servicescope.internal.replay.history.Divergence;
import dev.servicescope.internal.replay.history.DumpedFacts;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.replay.history.build.Replay;
import dev.servicescope.internal.report.json.TimelineJson;
import dev.servicescope.internal.report.layout.TimelineLayout;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "timeline",
        description = "Show each service's life, event by event.",
        footer = {"", "Example:", "  servicescope timeline bugreport.zip --service SyncService"})
final class TimelineCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = CaptureOptions.FILES)
    private List<String> files;

    @Option(
            names = "--service",
            paramLabel = "TEXT",
            description = "Only services whose component or record id contains this.")
    private String service = "";

    @Option(
            names = "--package",
            paramLabel = "NAME",
            description = "Only this app, with its activities, broadcasts, collections, crashes and main thread.")
    private @Nullable String packageName;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final CaptureOptions capture = new CaptureOptions();

    TimelineCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        try (Capture read = CaptureOptions.read(files, capture.readOptions(console), console.masked(output.mask()))) {
            History history = Replay.run(read);
            List<ServiceLife> services =
                    history.services().stream().filter(this::wanted).toList();
            List<Divergence> divergences = history.divergences().stream()
                    .filter(divergence -> divergence.serviceId() == null
                            ? service.isEmpty() && packageName == null
                            : wanted(history.services().get(divergence.serviceId())))
                    .toList();
            DumpedFacts facts = wantedFacts(read, history);
            if (services.isEmpty() && !history.services().isEmpty()) {
                console.warn("none of the " + history.services().size() + " services matches '"
                        + (service.isEmpty() ? packageName : service) + "'");
            }
            output.print(
                    console,
                    json -> TimelineJson.write(json, services, divergences, facts),
                    page -> new TimelineLayout(page).write(services, divergences, facts));
            return ExitStatus.DONE;
        }
    }

    private DumpedFacts wantedFacts(Capture read, History history) {
        DumpedFacts all = history.dumped();
        // The services list their own jobs.
        List<AppEvent> events = all.appEvents().stream()
                .filter(event -> service.isEmpty() && event.kind() != AppEvent.Kind.JOB)
                .toList();
        return new DumpedFacts(
                all.moments(),
                all.totals().stream()
                        .filter(totals -> inPackage(totals.component().packageName())
                                && matches(
                                        totals.component(), totals.component().shortName()))
                        .toList(),
                all.coldStarts().stream()
                        .filter(start -> inPackage(start.process()) && (service.isEmpty() || packageName != null))
                        .toList(),
                packageName == null ? events : AppLane.of(read, history, packageName));
    }

    private boolean wanted(ServiceLife life) {
        return inPackage(
                        life.component() == null
                                ? life.process()
                                : life.component().packageName())
                && matches(life.component(), life.displayName(), life.record());
    }

    private boolean inPackage(@Nullable String process) {
        return packageName == null || (process != null && (process + ":").startsWith(packageName + ":"));
    }

    private boolean matches(@Nullable Object... names) {
        String text = service.toLowerCase(Locale.ROOT);
        return Stream.of(names)
                .anyMatch(name ->
                        name != null && name.toString().toLowerCase(Locale.ROOT).contains(text));
    }
}
