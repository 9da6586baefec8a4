package dev.servicescope.internal.parser.perfetto;

import dev.servicescope.internal.parser.capture.Clock;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the moment of a trace's start on the capture's clock. A trace counts from boot and knows UTC at best, while a
 * log shows local time and seldom its zone.
 *
 * @param warning what had to be assumed
 */
record ClockAlignment(Moment start, @Nullable String warning) {
    /** One happening that both the trace and a log show. */
    record Anchor(long traceNanos, Moment logged) {}

    private static final long QUARTER_HOUR = 15 * 60 * 1_000_000L;
    private static final int WESTMOST = -12 * 4;
    private static final int EASTMOST = 14 * 4;

    /** "ANR in" is logged once the stacks are dumped, which can take a minute. */
    private static final long ANCHOR_SLACK = 120 * 1_000_000L;

    /** @param anchors the most exact first */
    static ClockAlignment of(TraceFacts facts, Clock clock, @Nullable ZoneId givenZone, List<Anchor> anchors) {
        Moment logStart = clock.start();
        boolean logged = logStart != null && logStart.timed();
        if (logStart != null && logStart.kind() == Moment.Kind.UPTIME) {
            long uptime = (facts.start() + facts.monotonicOffset()) / 1_000;
            return new ClockAlignment(logStart.plusMicros(uptime - logStart.wallMicros()), null);
        }
        Long realtimeOffset = facts.realtimeOffset();
        if (realtimeOffset == null) {
            return withoutWallClock(facts, anchors, logged);
        }
        Instant start = Instant.EPOCH.plusNanos(facts.start() + realtimeOffset);
        ZoneId zone = givenZone == null ? facts.zone() : givenZone;
        if (zone != null) {
            return new ClockAlignment(clock.ofLocal(LocalDateTime.ofInstant(start, zone)), null);
        }
        return withoutZone(facts, clock, start, anchors);
    }

    private static ClockAlignment withoutWallClock(TraceFacts facts, List<Anchor> anchors, boolean logged) {
        if (!anchors.isEmpty()) {
            return new ClockAlignment(
                    startBy(anchors.get(0), facts),
                    "the trace has no wall clock, so it is placed by an event that the log shows too; "
                            + "times may be off by the delay in logging it");
        }
        long uptime = facts.start() / 1_000;
        return new ClockAlignment(
                new Moment(uptime, uptime, Moment.Kind.UPTIME),
                logged
                        ? "the trace has no wall clock and shares no event with the log, so the two are not aligned"
                        : null);
    }

    private static ClockAlignment withoutZone(TraceFacts facts, Clock clock, Instant start, List<Anchor> anchors) {
        List<ZoneOffset> overlapping = new ArrayList<>();
        Map<ZoneOffset, Moment> starts = new LinkedHashMap<>();
        for (int quarters = WESTMOST; quarters <= EASTMOST; quarters++) {
            ZoneOffset offset = ZoneOffset.ofTotalSeconds((int) (quarters * QUARTER_HOUR / 1_000_000));
            starts.put(offset, clock.ofLocal(LocalDateTime.ofInstant(start, offset)));
        }
        for (Anchor anchor : anchors) {
            for (Moment candidate : starts.values()) {
                if (Math.abs(candidate.micros() - startBy(anchor, facts).micros()) < ANCHOR_SLACK) {
                    return new ClockAlignment(candidate, null);
                }
            }
        }
        starts.forEach((offset, candidate) -> {
            if (overlapsLog(candidate, facts, clock)) {
                overlapping.add(offset);
            }
        });
        ZoneOffset assumed = overlapping.size() == 1 ? overlapping.get(0) : ZoneOffset.UTC;
        return new ClockAlignment(
                clock.ofLocal(LocalDateTime.ofInstant(start, assumed)),
                overlapping.size() == 1
                        ? "the trace names no time zone; it overlaps the log only at offset " + assumed
                                + ", which is assumed. Give --zone to be sure"
                        : "the trace names no time zone, so its times are in UTC; give --zone for the device's own");
    }

    private static boolean overlapsLog(Moment start, TraceFacts facts, Clock clock) {
        Moment first = clock.start();
        Moment last = clock.end();
        return first != null
                && last != null
                && first.timed()
                && start.micros() <= last.micros()
                && start.micros() + (facts.end() - facts.start()) / 1_000 >= first.micros();
    }

    private static Moment startBy(Anchor anchor, TraceFacts facts) {
        return anchor.logged().plusMicros((facts.start() - anchor.traceNanos()) / 1_000);
    }

    /** The starts of processes and the ANRs that both show. */
    static List<Anchor> anchors(List<Slice> appStarts, List<TracedAnr> anrs, List<Evidence> logged) {
        List<Anchor> exact = new ArrayList<>();
        List<Anchor> rough = new ArrayList<>();
        for (Evidence evidence : logged) {
            if (!evidence.time().timed()) {
                continue;
            }
            for (Slice start : appStarts) {
                if (evidence instanceof ProcessEvidence.Attached attached
                        && runs(start, attached.pid(), attached.process())) {
                    exact.add(new Anchor(start.start(), evidence.time()));
                } else if (evidence instanceof ProcessEvidence.Started forked
                        && runs(start, forked.pid(), forked.process())) {
                    exact.add(new Anchor(start.start(), evidence.time()));
                }
            }
            for (TracedAnr anr : anrs) {
                if (evidence instanceof AnrReport report && isSame(anr, report)) {
                    (report.form() == AnrReport.Form.EVENT ? exact : rough)
                            .add(new Anchor(anr.time(), evidence.time()));
                }
            }
        }
        exact.addAll(rough);
        return exact;
    }

    private static boolean runs(Slice slice, int pid, String process) {
        String traced = slice.thread().process();
        // Systrace text keeps only the last 15 characters of a name.
        return slice.thread().pid() == pid && (traced == null || process.endsWith(traced));
    }

    private static boolean isSame(TracedAnr anr, AnrReport report) {
        return report.errorId() == null
                ? anr.process().equals(report.process()) && Objects.equals(anr.pid(), report.pid())
                : anr.errorId().equals(report.errorId());
    }
}
