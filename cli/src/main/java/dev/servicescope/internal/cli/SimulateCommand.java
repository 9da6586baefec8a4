package dev.servicescope.internal.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.scenario.Scenario;
import dev.servicescope.internal.replay.scenario.ScenarioException;
import dev.servicescope.internal.replay.scenario.SimulationStep;
import dev.servicescope.internal.report.layout.SimulateLayout;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Run a scenario through the lifecycle engine, step by step.",
        footer = {"", "Example:", "  servicescope simulate samples/scenarios/foreground-never-called.scenario --api 28"
        })
final class SimulateCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "SCENARIO", description = "A scenario file, or - for standard input.")
    private String file;

    @Option(
            names = "--api",
            paramLabel = "N",
            description = "The API level, 21 to 37. Default: the scenario's own, else the newest.")
    private @Nullable Integer api;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    SimulateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (api != null && (api < Rules.OLDEST_API || api > Rules.NEWEST_API)) {
            throw new UsageException("--api: expected a level from " + Rules.OLDEST_API + " to " + Rules.NEWEST_API
                    + ", but found " + api);
        }
        try {
            Scenario scenario = Scenario.parse(read());
            int level = api == null ? scenario.api() : api;
            List<SimulationStep> steps = scenario.run(level);
            output.print(
                    console, json -> write(json, level, steps), page -> new SimulateLayout(page).write(level, steps));
            return ExitStatus.DONE;
        } catch (ScenarioException e) {
            throw new UsageException(name() + ": " + e.getMessage(), e);
        }
    }

    /** Reads just past the limit, so that a huge file is refused without being held. */
    private String read() {
        try (InputStream in = file.equals("-") ? console.in() : Files.newInputStream(Path.of(file))) {
            byte[] bytes = in.readNBytes(Scenario.SIZE_LIMIT + 1);
            if (bytes.length > Scenario.SIZE_LIMIT) {
                throw new UsageException(
                        name() + ": the scenario is over the size limit of " + (Scenario.SIZE_LIMIT >> 20) + " MiB");
            }
            boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
            String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
            return text.startsWith("\ufeff") ? text.substring(1) : text;
        } catch (IOException e) {
            throw new UsageException(name() + ": " + UserFile.reason(e), e);
        }
    }

    private String name() {
        return file.equals("-") ? "standard input" : file;
    }

    private static void write(JsonGenerator json, int level, List<SimulationStep> steps) throws IOException {
        json.writeStartObject();
        json.writeNumberField("apiLevel", level);
        json.writeArrayFieldStart("steps");
        for (SimulationStep step : steps) {
            json.writeStartObject();
            json.writeNumberField("atMs", step.atMs());
            json.writeStringField("type", step.type());
            json.writeStringField("component", Objects.toString(step.component(), null));
            json.writeStringField("process", step.process());
            if (step.startId() != null) {
                json.writeNumberField("startId", step.startId());
            }
            json.writeStringField("detail", step.detail());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
