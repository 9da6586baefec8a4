package dev.servicescope.internal.parser.perfetto;

import static dev.servicescope.internal.parser.perfetto.LogClock.moment;
import static org.assertj.core.api.Assertions.assertThat;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.perfetto.fixture.TraceWriter;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClockAlignmentTest {
    /** Five hours of a log kept at UTC+5:30, around the trace's start at 09:00 UTC. */
    private static final Clock LONG_LOG = new LogClock(moment("2024-03-05T12:00:00"), moment("2024-03-05T17:00:00"));

    private final TraceWriter writer = new TraceWriter(33);

    private PlacedTrace place(Clock clock, ZoneId zone, Evidence... logged) {
        writer.process(4321, "com.shop").slice(0, 500, "bindApplication").slice(600, 700, "serviceBind");
        return LogClock.load(writer.bytes()).placeOn(clock, zone, List.of(logged));
    }

    private static Evidence attached(int pid) {
        Origin origin =
                new Origin(moment("2024-03-05T14:29:59.990"), new Quote("log.txt", 0, 1, "am_proc_bound"), 1500, 1520);
        return new ProcessEvidence.Attached(origin, pid, "com.shop");
    }

    private static void assertStart(PlacedTrace trace, String time, String warning) {
        assertThat(trace.start().text()).isEqualTo(time);
        if (warning == null) {
            assertThat(trace.warnings()).isEmpty();
        } else {
            assertThat(trace.warnings()).singleElement().asString().contains(warning);
        }
    }

    @Test
    void theTracesOwnZoneIsUsed() {
        writer.inZone(ZoneOffset.ofHours(-8));
        assertStart(place(LogClock.NO_LOG, null), "2024-03-05 01:00:00.000", null);
    }

    @Test
    void aGivenZoneWins() {
        writer.inZone(ZoneOffset.ofHours(-8));
        assertStart(place(LONG_LOG, ZoneId.of("Asia/Kolkata")), "2024-03-05 14:30:00.000", null);
    }

    @Test
    void aSharedEventGivesTheZone() {
        assertStart(place(LONG_LOG, null, attached(4321)), "2024-03-05 14:30:00.000", null);
    }

    @Test
    void aShortLogGivesTheZoneWithAWarning() {
        Clock shortLog = new LogClock(moment("2024-03-05T14:28:00"), moment("2024-03-05T14:33:00"));
        assertStart(place(shortLog, null), "2024-03-05 14:30:00.000", "+05:30");
    }

    @Test
    void withNothingToGoByTimesAreInUtc() {
        assertStart(place(LONG_LOG, null, attached(999)), "2024-03-05 09:00:00.000", "in UTC");
    }

    @Test
    void aTraceWithoutAWallClockIsPlacedByASharedEvent() {
        writer.withoutWallClock();
        assertStart(place(LONG_LOG, null, attached(4321)), "2024-03-05 14:29:59.990", "no wall clock");
    }

    @Test
    void aTraceThatCannotBePlacedSaysSo() {
        writer.withoutWallClock();
        assertStart(place(LONG_LOG, null), "1000.000", "not aligned");
    }
}
