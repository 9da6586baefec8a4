package dev.servicescope;

import dev.servicescope.internal.parser.CaptureReader;
import dev.servicescope.internal.parser.Input;
import dev.servicescope.internal.parser.ReadOptions;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.UnusableInputException;
import dev.servicescope.internal.replay.Analysis;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** An analysed capture. Close it to release its files. */
public final class ServiceScope implements AutoCloseable {
    private final Analysis analysis;

    private ServiceScope(Analysis analysis) {
        this.analysis = analysis;
    }

    /**
     * Reads the files and folders of one device as one capture, and analyses it.
     *
     * @throws IOException when a file is missing, empty or not recognised; the message names it and the cause
     */
    public static ServiceScope open(Path first, Path... more) throws IOException {
        List<Input> inputs = Stream.concat(Stream.of(first), Stream.of(more))
                .<Input>map(path -> new Input.OnDisk(path.toString(), path))
                .toList();
        try {
            return new ServiceScope(Analysis.of(CaptureReader.read(inputs, ReadOptions.defaults())));
        } catch (UnusableInputException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** The incidents, in time order. */
    public List<Incident> findings() {
        return analysis.findings().stream().map(Incident::new).toList();
    }

    /** What was damaged, cut or guessed while reading. */
    public List<String> warnings() {
        return List.copyOf(analysis.capture().warnings());
    }

    /** The services alive when the last services dump was taken, else at the end of the capture. */
    public List<Service> state() {
        Moment moment = analysis.history().defaultMoment();
        return moment == null ? List.of() : stateAt(moment);
    }

    /**
     * The services alive at a moment.
     *
     * @param time the device's local time, as {@link Incident#time()} gives it
     * @throws IllegalArgumentException when that is no time
     */
    public List<Service> stateAt(String time) {
        return stateAt(analysis.capture().clock().parse(time));
    }

    private List<Service> stateAt(Moment moment) {
        return analysis.history().stateAt(moment).stream().map(Service::new).toList();
    }

    @Override
    public void close() {
        analysis.close();
    }
}
