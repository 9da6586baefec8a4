package dev.servicescope.internal.parser;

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

    private static Capture read(List<Input> inputs, ReadOptions options, Storage storage, Workers workers) {
        List<String> warnings = new ArrayList<>();
        InputScanner intake = new InputScanner(storage, workers, options, warnings);
        for (int index = 0; index < inputs.size(); index++) {
            intake.add(inputs.get(index), index);
        }
        Merge merge = new Merge(intake, options, workers, warnings);
        merge.readAll();
        merge.addTraces();
        intake.recognition.check(inputs, warnings);
        return merge.capture(storage);
    }
}
