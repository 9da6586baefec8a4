package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.inquiry.Inquiry;
import dev.servicescope.internal.replay.diagnosis.inquiry.Suspect;
import dev.servicescope.internal.replay.diagnosis.inquiry.Window;
import dev.servicescope.internal.replay.finding.Durations;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells a startForeground deadline that ran out from an early stop: both log the same line and the same crash. */
final class ForegroundTimer {
    /** How much later than the arming a prompt app logs its callback. */
    private static final long DELIVERY_MS = 1_500;

    private static final long LOOK_BACK_MS = 45_000;
    private static final long STOP_CALL_MS = 1_000;
    private static final int MOST_LINES = 20_000;

    private final Inquiry inquiry;
    private final Incident incident;
    private final Suspect suspect;
    private final @Nullable Deadline replayed;
    private final Moment end;
    private final NavigableSet<Long> limits;
    private final List<Finding.Cited> evidence;
    private @Nullable Moment armedAt;
    private String armedWhy = "";

    ForegroundTimer(Inquiry inquiry, Incident incident, Suspect suspect, @Nullable Deadline replayed) {
        this.inquiry = inquiry;
        this.incident = incident;
        this.suspect = suspect;
        this.replayed = replayed;
        end = incident.time();
        evidence = new ArrayList<>(Timer.citing(replayed));
        Long limit = replayed == null ? null : replayed.limitMs();
        limits = limit != null
                ? new TreeSet<>(List.of(limit))
                : Limits.startForeground(inquiry.capture().device());
        if (replayed != null) {
            armedAt = replayed.armedAt();
            armedWhy = replayed.armedWhy();
        }
    }

    Timer read() {
        List<Line> ownLines = ownLines();
        boolean replayedArming = armedAt != null;
        if (!replayedArming) {
            armByOwnLines(ownLines);
        }
        if (incident.has(channel -> channel.anr() || channel == Channel.TIMEOUT)) {
            return timer(
                    Timer.Ending.EXPIRED,
                    Weight.PROVEN,
                    "the system reported a timeout, which an early stop never causes");
        }
        Long used = armedAt == null ? null : end.millisSince(armedAt);
        Line stop = lastOf(ownLines, line -> OwnLines.logsStop(line) && millisBeforeEnd(line) <= STOP_CALL_MS);
        if (stop != null) {
            evidence.add(0, new Finding.Cited(stop.quote(), "the app logs a stop just before"));
        }
        if (used != null) {
            Timer timed = byTimeUsed(used, replayedArming, stop != null);
            if (timed != null) {
                return timed;
            }
        }
        ProcessLife life = inquiry.process(suspect.pid(), end);
        Long age = life == null || life.started() == null ? null : end.millisSince(life.started());
        if (age != null && age >= 0 && age < limits.first()) {
            return timer(
                    Timer.Ending.STOPPED,
                    Weight.PROVEN,
                    "the process was only " + Durations.of(age) + " old, younger than the deadline is long");
        }
        if (stop != null) {
            return timer(
                    Timer.Ending.STOPPED, Weight.LIKELY, "the app logged a stop just before, and no ANR was reported");
        }
        if (replayed != null && replayed.outcome() == Deadline.Outcome.STOPPED_EARLY && used == null) {
            return timer(Timer.Ending.STOPPED, Weight.LIKELY, "the replay shows a stop before the deadline");
        }
        return timer(Timer.Ending.UNCLEAR, Weight.POSSIBLE, "");
    }

    private @Nullable Timer byTimeUsed(long used, boolean replayedArming, boolean stopLogged) {
        String after = " came " + Durations.of(used) + " after the "
                + (replayedArming ? "deadline was armed" : "service logged its start");
        // The crash alone only bounds the bring-down, which may have been any time before it.
        boolean exact = incident.has(channel -> channel == Channel.BROUGHT_DOWN);
        String clause = (exact ? "the bring-down" : "the crash") + after;
        if (used < limits.first() - DELIVERY_MS) {
            Weight weight = replayedArming || stopLogged ? Weight.PROVEN : Weight.LIKELY;
            return timer(Timer.Ending.STOPPED, weight, clause + ", too soon for a timeout");
        }
        if (matchingLimit(used) != null) {
            return timer(
                    Timer.Ending.EXPIRED,
                    exact ? Weight.PROVEN : Weight.LIKELY,
                    clause + ", which is the deadline's length");
        }
        if (used > limits.last()) {
            return timer(
                    Timer.Ending.EXPIRED,
                    exact ? Weight.LIKELY : Weight.POSSIBLE,
                    clause + ", later than the deadline");
        }
        return exact && replayedArming
                ? timer(Timer.Ending.STOPPED, Weight.LIKELY, clause + ", which is no deadline's length")
                : null;
    }

    private @Nullable Long matchingLimit(long used) {
        Long limit = limits.floor(used + DELIVERY_MS);
        return limit != null && used - limit <= DELIVERY_MS ? limit : null;
    }

    private Timer timer(Timer.Ending ending, Weight weight, String why) {
        Long used = armedAt == null ? null : end.millisSince(armedAt);
        Long limit = limits.size() == 1 ? limits.first() : null;
        if (limit == null && ending == Timer.Ending.EXPIRED && used != null) {
            limit = matchingLimit(used);
        }
        return new Timer(
                armedAt,
                armedWhy,
                limit,
                end,
                ending,
                weight,
                why,
                replayed == null ? null : replayed.caller(),
                evidence);
    }

    private List<Line> ownLines() {
        Integer pid = suspect.pid();
        return pid == null || !end.timed()
                ? List.of()
                : inquiry.capture().linesOf(pid, end.plusMillis(-LOOK_BACK_MS), end, MOST_LINES);
    }

    /** Many services log their own callbacks. Further starts do not extend the deadline, so the record's first counts. */
    private void armByOwnLines(List<Line> lines) {
        Component service = suspect.component();
        List<Line> starts = lines.stream()
                .filter(line -> service != null && OwnLines.logsStart(line, service))
                .toList();
        Line start = starts.stream()
                .filter(line -> matchingLimit(millisBeforeEnd(line)) != null)
                .findFirst()
                .orElse(starts.isEmpty() ? null : starts.get(starts.size() - 1));
        if (start != null) {
            armedAt = start.time();
            armedWhy = "The service logs its start here; the deadline was armed no later.";
            evidence.add(new Finding.Cited(start.quote(), "the service logs its start"));
        }
    }

    private long millisBeforeEnd(Line line) {
        return new Window(line.time(), end).millis();
    }

    private static @Nullable Line lastOf(List<Line> lines, Predicate<Line> test) {
        return lines.stream().filter(test).reduce((earlier, later) -> later).orElse(null);
    }
}
