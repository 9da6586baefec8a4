package dev.servicescope.internal.cli;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ProcessState;
import dev.servicescope.internal.replay.history.ServiceState;
import dev.servicescope.internal.replay.history.build.Replay;
import dev.servicescope.internal.report.json.StateJson;
import dev.servicescope.internal.report.layout.StateLayout;
import java.io.IOException;
import java.util.Comparator;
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
        name = "state",
        description = "List the ServiceRecords and ConnectionRecords alive at a moment.",
        footer = {"", "Example:", "  servicescope state bugreport.zip --at '08-15 08:01:16'"})
final class StateCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = CaptureOptions.FILES)
    private List<String> files;

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "The device's local time, with or without the date. Default: when the last services dump "
                    + "was taken, else the end of the capture.")
    private @Nullable String at;

    @Option(names = "--ignore-dumps", description = "Replay the logs alone.")
    private boolean ignoreDumps;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final CaptureOptions capture = new CaptureOptions();

    StateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        try (Capture read = CaptureOptions.read(files, capture.readOptions(console), console.masked(output.mask()))) {
            History history = ignoreDumps ? Replay.withoutDumps(read) : Replay.run(read);
            Moment moment = at == null ? history.defaultMoment() : parse(at, read.clock(), history);
            List<ServiceState> services = moment == null ? List.of() : history.stateAt(moment);
            List<ProcessState> processes = moment == null ? List.of() : history.processesAt(moment);
            output.print(
                    console,
                    json -> StateJson.write(json, moment, services, processes),
                    page -> new StateLayout(page).write(moment, services, processes));
            return ExitStatus.DONE;
        }
    }

    private Moment parse(String text, Clock clock, History history) {
        Moment moment;
        try {
            moment = clock.parse(text);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--at: " + e.getMessage(), e);
        }
        Moment start = clock.start();
        if (start != null && moment.compareTo(start) < 0) {
            console.warn("the log begins later, at " + start.text() + "; only what a dump dates back is known");
        }
        Moment last = Stream.of(clock.end(), history.defaultMoment())
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(null);
        if (last != null && last.timed() && moment.compareTo(last.plusMillis(1)) > 0) {
            console.warn("the capture ends earlier, at " + last.text() + "; this is its last known state");
        }
        return moment;
    }
}
