package dev.servicescope.internal.parser.dumpsys;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ClockSet;
import dev.servicescope.internal.parser.evidence.Reboot;
import dev.servicescope.internal.parser.reader.EvidenceCollector;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;

/** The stretches of a battery history between two readings of the clock, and their places on the capture's axis. */
final class BatteryEras {
    private static final long DAY_MS = 86_400_000;
    private static final long ROUNDING_MS = 2_000;
    private static final long LONGEST_UNSET_MS = 600_000;

    static final class Era {
        final int index;
        LocalDateTime start;
        final Line line;
        final boolean beginsBoot;
        long lengthMs;
        /** Its start, once placed. */
        Moment placed;

        private Era(int index, LocalDateTime start, Line line, boolean beginsBoot, Moment placed) {
            this.index = index;
            this.start = start;
            this.line = line;
            this.beginsBoot = beginsBoot;
            this.placed = placed;
        }
    }

    private final Clock clock;
    private final List<Era> eras = new ArrayList<>();

    BatteryEras(Clock clock) {
        this.clock = clock;
    }

    Era begin(LocalDateTime start, Line line, boolean beginsBoot) {
        Era era = new Era(eras.size(), start, line, beginsBoot, clock.ofLocal(start));
        eras.add(era);
        return era;
    }

    /** Dates an era that has no reading of its own by its end. */
    void endAt(Era era, LocalDateTime end) {
        era.start = end.minus(Duration.ofMillis(era.lengthMs));
        era.placed = clock.ofLocal(end).plusMillis(-era.lengthMs);
    }

    /**
     * Keeps the eras in order by moving earlier ones back, as is done with a log, and reports reboots and clock changes.
     *
     * @param unknownGapMs how much time can pass unrecorded between two eras
     */
    void place(EvidenceCollector collector, long unknownGapMs) {
        long setForwardMs = 0;
        for (int index = eras.size() - 2; index >= 0; index--) {
            Era era = eras.get(index);
            Era next = eras.get(index + 1);
            Moment adjoining = next.placed.plusMillis(-era.lengthMs);
            long jumpMs = (adjoining.wallMicros() - era.placed.wallMicros()) / 1_000;
            if (isUnset(era, next, jumpMs)) {
                era.placed = adjoining;
                jumpMs = 0;
            } else if (era.placed.micros() > adjoining.micros() + ROUNDING_MS * 1_000) {
                era.placed = new Moment(adjoining.micros(), era.placed.wallMicros(), era.placed.kind());
            }
            setForwardMs += next.beginsBoot ? 0 : jumpMs;
            if (Math.abs(jumpMs) > ROUNDING_MS) {
                long movedMs = (era.placed.micros() - era.placed.wallMicros()) / 1_000;
                collector.add(new ClockSet(
                        EvidenceCollector.origin(next.line, next.placed), setForwardMs - movedMs, unknownGapMs));
            }
            // Within the log, the log itself shows a reboot, and more exactly.
            Moment logStart = clock.start();
            if (next.beginsBoot && (logStart == null || next.placed.compareTo(logStart) < 0)) {
                collector.add(new Reboot(EvidenceCollector.origin(next.line, next.placed.plusMicros(-1))));
            }
        }
    }

    /** A device boots with its clock in 1970 or at the date of its build, until it learns the time. */
    private static boolean isUnset(Era era, Era next, long jumpMs) {
        return jumpMs > DAY_MS && (era.start.getYear() < 2008 || (!next.beginsBoot && era.lengthMs < LONGEST_UNSET_MS));
    }
}
