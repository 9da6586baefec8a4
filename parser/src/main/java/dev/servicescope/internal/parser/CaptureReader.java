package dev.servicescope.internal.parser;

import dev.servicescope.internal.parser.app.BuildFiles;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.parser.container.Storage;
import dev.servicescope.internal.parser.rows.Workers;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The parser's entry point. */
public final class CaptureReader {
    private CaptureReader() {}

    /** @throws UnusableInputException when a file is missing, empty, past a limit or not recognised */
    public static Capture read(List<Input> inputs, ReadOptions options) {
        Storage storage = new Storage();
        boolean handedOver = false;
        try (Workers workers = new Workers(options.threads())) {
            Capture capture = read(inputs, options, storage, workers);
            handedOver = true;
            return capture;
        } catch (UncheckedIOException e) {
            throw new UnusableInputException(inputs.get(0).name(), String.valueOf(e.getMessage()), e);
        } finally {
            if (!handedOver) {
                storage.close();
            }
        }
    }

    private static Capture read(List<Input> all, ReadOptions options, Storage storage, Workers workers) {
        BuildFiles build = new BuildFiles();
        List<Input> inputs = withoutBuild(all, build);
        List<String> warnings = new ArrayList<>();
        InputScanner intake = new InputScanner(storage, workers, options, build, warnings);
        for (int index = 0; index < inputs.size(); index++) {
            intake.add(inputs.get(index), index);
        }
        Merge merge = new Merge(intake, options, workers, warnings);
        merge.readAll();
        merge.addTraces();
        merge.listUnread();
        intake.recognition.check(inputs, warnings);
        return build.isEmpty() ? merge.capture(storage) : CaptureWithBuild.of(merge.capture(storage), build);
    }

    private static List<Input> withoutBuild(List<Input> all, BuildFiles build) {
        List<Input> inputs = new ArrayList<>();
        for (Input input : all) {
            if (input instanceof Input.AppFile app) {
                build.takeAsApp(app.name(), app.path());
            } else if (!(input instanceof Input.OnDisk file && build.takes(file.name(), file.path()))) {
                inputs.add(input);
            }
        }
        if (inputs.isEmpty() && !all.isEmpty()) {
            throw new UnusableInputException(
                    all.get(0).name(),
                    "an app or a mapping file, with no capture. Add a crash or a log; 'check' reads an app alone");
        }
        return inputs;
    }
}
