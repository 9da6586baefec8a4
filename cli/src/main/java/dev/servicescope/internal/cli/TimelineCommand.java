package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.replay.history.Divergence;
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
                            ? service.isEmpty()
                            : wanted(history.services().get(divergence.serviceId())))
                    .toList();
            if (services.isEmpty() && !history.services().isEmpty()) {
                console.warn("none of the " + history.services().size() + " services matches '" + service + "'");
            }
            output.print(
                    console,
                    json -> TimelineJson.write(json, services, divergences),
                    page -> new TimelineLayout(page).write(services, divergences));
            return ExitStatus.DONE;
        }
    }

    private boolean wanted(ServiceLife life) {
        String text = service.toLowerCase(Locale.ROOT);
        return Stream.of(life.component(), life.displayName(), life.record())
                .anyMatch(name ->
                        name != null && name.toString().toLowerCase(Locale.ROOT).contains(text));
    }
}
