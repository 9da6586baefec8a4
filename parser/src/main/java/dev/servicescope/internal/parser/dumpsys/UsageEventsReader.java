package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.RecordedEvent;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import dev.servicescope.internal.parser.reader.LineValues;
import dev.servicescope.internal.parser.reader.SectionReader;
import dev.servicescope.internal.parser.reader.Times;
import java.time.LocalDateTime;
import java.util.Objects;

/**
 * Reads the foreground services among the last day's events in {@code dumpsys usagestats}.
 *
 * <pre>
 * time="2026-12-01 09:00:05" type=FOREGROUND_SERVICE_START package=com.shop class=com.shop.Sync flags=0x0
 * </pre>
 */
public final class UsageEventsReader implements SectionReader {
    private final EvidenceCollector collector;
    private int user;
    private boolean open;

    public UsageEventsReader(EvidenceCollector collector) {
        this.collector = collector;
    }

    @Override
    public boolean read(Line line, String text) {
        if (text.startsWith("user=")) {
            user = Objects.requireNonNullElse(LineValues.integer(text.substring("user=".length())), user);
        } else if (text.startsWith("Last 24 hour events") || text.startsWith("In-memory ")) {
            // The statistics below can list the same events again.
            open = text.startsWith("Last");
        } else if (open && text.contains("FOREGROUND_SERVICE")) {
            switch (Objects.requireNonNullElse(LineValues.value(text, "type="), "")) {
                case "FOREGROUND_SERVICE_START" -> add(line, text, RecordedEvent.Edge.BEGINS);
                case "CONTINUING_FOREGROUND_SERVICE" -> add(line, text, RecordedEvent.Edge.GOES_ON);
                case "FOREGROUND_SERVICE_STOP" -> add(line, text, RecordedEvent.Edge.ENDS);
                default -> {}
            }
        }
        return open;
    }

    private void add(Line line, String text, RecordedEvent.Edge edge) {
        LocalDateTime local = Times.local(LineValues.after(text, "time=\""));
        String packageName = LineValues.value(text, "package=");
        String className = LineValues.value(text, "class=");
        Component service =
                packageName == null || className == null ? null : Component.parse(packageName + "/" + className);
        if (local == null || service == null) {
            collector.warnOfUnknownForm("the list of usage events", line);
            return;
        }
        // The system moves these times when the clock is set, so they are on the clock that the bugreport was taken by.
        Moment read = Moment.of(local, Moment.Kind.DATED);
        Moment time = line.time().kind() == Moment.Kind.DATED
                ? line.time().plusMicros(read.wallMicros() - line.time().wallMicros())
                : read;
        collector.add(new RecordedEvent(
                EvidenceCollector.origin(line, time),
                RecordedEvent.Book.USAGE_EVENTS,
                RecordedEvent.What.FOREGROUND_SERVICE,
                edge,
                user,
                service.packageName(),
                service,
                null,
                new RecordedEvent.Dating(1_000, line.quote().row())));
    }
}
