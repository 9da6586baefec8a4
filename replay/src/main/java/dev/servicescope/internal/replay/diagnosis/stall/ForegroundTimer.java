package dev.servicescope.internal.replay.diagnosis.stall;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.MainThreadSign;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Incident;
import dev.servicescope.internal.replay.diagnosis.incident.IncidentReport;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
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
    private static final long ANR_REPORT_MS = 15_000;
    /** Before this level the ANR is reported first, and the crash only afterwards. */
    private static final int ANR_RACES_CRASH_API = 30;

    private static final int MOST_LINES = 20_000;

    private final DiagnosisContext context;
    private final Incident incident;
    private final Subject subject;
    private final @Nullable Deadline replayed;
    private final Moment end;
    private final NavigableSet<Long> limits;
    private final List<Finding.Cited> evidence;
    private @Nullable Moment armedAt;
    private String armedWhy = "";

    ForegroundTimer(DiagnosisContext context, Incident incident, Subject subject, @Nullable Deadline replayed) {
        this.context = context;
        this.incident = incident;
        this.subject = subject;
        this.replayed = replayed;
        end = incident.time();
        evidence = new ArrayList<>(Timer.citing(replayed, incident));
        Long limit = replayed == null ? null : replayed.limitMs();
        limits =
                limit != null ? new TreeSet<>(List.of(limit)) : context.limits().startForeground();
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
            armBeforeHoldup();
        }
        if (incident.has(channel -> channel.anr() || channel == Channel.TIMEOUT)) {
            return timer(
                    Timer.Ending.EXPIRED,
                    Weight.PROVEN,
                    "the system reported a timeout, which an early stop never causes");
        }
        Long used = armedAt == null ? null : end.millisSince(armedAt);
        Line stop = lastOf(ownLines, line -> OwnLines.logsStop(line) && millisBefore(line.time()) <= STOP_CALL_MS);
        if (stop != null) {
            evidence.add(0, new Finding.Cited(stop.quote(), "the app logs a stop just before"));
        }
        if (used != null) {
            Timer timed = byTimeUsed(used, replayedArming, stop != null, ranJustBefore(ownLines));
            if (timed != null) {
                return timed;
            }
        }
        ProcessLife life = context.process(subject.pid(), end);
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
        return byTheBringDownAlone();
    }

    /** With no arming to measure from, what is left is who wrote the line and what did not follow it. */
    private Timer byTheBringDownAlone() {
        IncidentReport line = incident.report(channel -> channel == Channel.BROUGHT_DOWN);
        IncidentReport crash = incident.report(Channel::crash);
        if (line != null && context.systemThreads().servesCalls(line.evidence().origin())) {
            return timer(
                    Timer.Ending.STOPPED,
                    Weight.LIKELY,
                    "the bring-down was logged by a thread that serves calls from apps, not by the timer's");
        }
        if (line != null && context.systemThreads().runsTimers(line.evidence().origin())) {
            return timer(
                    Timer.Ending.EXPIRED,
                    Weight.LIKELY,
                    "the bring-down was logged by the thread that runs the system's timers");
        }
        Long delay = crash == null ? null : crash.time().millisSince(end);
        if (line != null
                && delay != null
                && delay <= STOP_CALL_MS
                && context.limits().longestAnrDelayMs() == 0) {
            Moment last = context.capture().clock().end();
            boolean wouldShow = context.capture().device().maxApi() < ANR_RACES_CRASH_API
                    || (last != null && new Window(end, last).millis() > ANR_REPORT_MS);
            return timer(
                    Timer.Ending.STOPPED,
                    wouldShow ? Weight.LIKELY : Weight.POSSIBLE,
                    "on this Android version a timeout also raises an ANR, and the log has none");
        }
        return timer(Timer.Ending.UNCLEAR, Weight.POSSIBLE, "");
    }

    private @Nullable Timer byTimeUsed(long used, boolean replayedArming, boolean stopLogged, boolean ranJustBefore) {
        String after = " came " + Durations.of(used) + " after the "
                + (replayedArming ? "deadline was armed" : "app logged the start");
        // The crash alone only bounds the bring-down, which may have been any time before it.
        boolean exact = incident.has(channel -> channel == Channel.BROUGHT_DOWN);
        String clause = (exact ? "the bring-down" : "the crash") + after;
        if (used < limits.first() - DELIVERY_MS) {
            // A main thread that gets to the service too late also logs its start just before the crash.
            boolean maybeLate = !exact && !ranJustBefore && used < STOP_CALL_MS;
            Weight weight = replayedArming || (stopLogged && !maybeLate)
                    ? Weight.PROVEN
                    : maybeLate && !stopLogged ? Weight.POSSIBLE : Weight.LIKELY;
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
        // An ANR's report trails the expiry.
        boolean trailing = ending == Timer.Ending.EXPIRED
                && used != null
                && limit != null
                && used > limit
                && !incident.has(channel -> channel == Channel.BROUGHT_DOWN);
        Moment ended = trailing && armedAt != null && limit != null ? armedAt.plusMillis(limit) : end;
        return new Timer(
                armedAt,
                armedWhy,
                limit,
                ended,
                ending,
                weight,
                why,
                replayed == null ? null : replayed.caller(),
                evidence);
    }

    private List<Line> ownLines() {
        Integer pid = subject.pid();
        return pid == null || !end.timed()
                ? List.of()
                : context.capture().linesOf(pid, end.plusMillis(-LOOK_BACK_MS), end, MOST_LINES);
    }

    /**
     * Many services log their own callbacks. Further starts do not extend the deadline, so the record's first counts.
     * A caller's line may be about any service, so it counts only where it lies one deadline back.
     */
    private void armByOwnLines(List<Line> lines) {
        Component service = subject.component();
        List<Line> starts = lines.stream()
                .filter(line -> service != null
                        && (OwnLines.logsStart(line, service)
                                || (OwnLines.logsCall(line, service)
                                        && matchingLimit(millisBefore(line.time())) != null)))
                .toList();
        Line start = starts.stream()
                .filter(line -> matchingLimit(millisBefore(line.time())) != null)
                .findFirst()
                .orElse(starts.isEmpty() ? null : starts.get(starts.size() - 1));
        if (start != null) {
            armedAt = start.time();
            armedWhy = "The app logs the start here, which is about when the deadline was armed.";
            evidence.add(new Finding.Cited(start.quote(), "the app logs the start"));
        }
    }

    /** A start that is logged just as a long hold-up ends had been waiting in the queue. */
    private void armBeforeHoldup() {
        Moment handled = armedAt != null ? armedAt : end;
        for (MainThreadSign sign : context.about(
                subject.pid(),
                MainThreadSign.class,
                Window.before(handled, STOP_CALL_MS).widened(0, STOP_CALL_MS))) {
            if (sign.time().timed()
                    && sign.durationMs() + DELIVERY_MS >= limits.first()
                    && millisBefore(handled) <= STOP_CALL_MS) {
                armedAt = sign.time().plusMillis(-sign.durationMs());
                armedWhy =
                        "The main thread was held up from here until the crash, so the start may have waited this long.";
            }
        }
    }

    private boolean ranJustBefore(List<Line> lines) {
        Moment start = armedAt;
        return start != null
                && lines.stream()
                        .anyMatch(line -> line.header() != null
                                && line.header().tid() == line.header().pid()
                                && line.time().compareTo(start) < 0
                                && new Window(line.time(), start).millis() < limits.first() - DELIVERY_MS);
    }

    private long millisBefore(Moment time) {
        return new Window(time, end).millis();
    }

    private static @Nullable Line lastOf(List<Line> lines, Predicate<Line> test) {
        return lines.stream().filter(test).reduce((earlier, later) -> later).orElse(null);
    }
}
