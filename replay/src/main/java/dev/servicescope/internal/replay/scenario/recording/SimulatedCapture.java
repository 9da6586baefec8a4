package dev.servicescope.internal.replay.scenario.recording;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Source;
import dev.servicescope.internal.parser.capture.Unread;
import dev.servicescope.internal.parser.evidence.AppSign;
import dev.servicescope.internal.parser.evidence.Evidence;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A simulation as a capture. It holds no evidence, since its history comes straight from the engine. */
record SimulatedCapture(StepLog log, int apiLevel) implements Capture, Clock {
    @Override
    public List<Source> sources() {
        return List.of(log);
    }

    @Override
    public List<Evidence> evidence() {
        return List.of();
    }

    @Override
    public Device device() {
        return new Device(apiLevel, apiLevel, apiLevel, null, null, Map.of());
    }

    @Override
    public Clock clock() {
        return this;
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public List<Unread> unread() {
        return List.of();
    }

    @Override
    public List<Line> linesOf(int pid, Moment from, Moment to, int limit) {
        return List.of();
    }

    @Override
    public void close() {}

    @Override
    public Moment start() {
        return at(0);
    }

    @Override
    public Moment end() {
        return log.end();
    }

    @Override
    public Moment at(long micros) {
        return new Moment(micros, micros, Moment.Kind.UPTIME);
    }

    @Override
    public Moment ofLocal(LocalDateTime local) {
        throw new UnsupportedOperationException("a simulation has no dates");
    }

    @Override
    public Moment ofEpochMicros(long epochMicros) {
        throw new UnsupportedOperationException("a simulation has no dates");
    }

    @Override
    public Moment parse(String text) {
        if (!text.matches("\\d{1,9}(?:\\.\\d{1,6})?s?")) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a time; write the seconds from the start, such as 12.5");
        }
        return at(Math.round(Double.parseDouble(text.replace("s", "")) * 1e6));
    }

    @Override
    public List<AppSign> signsBy(Set<Integer> writers) {
        return List.of();
    }
}
