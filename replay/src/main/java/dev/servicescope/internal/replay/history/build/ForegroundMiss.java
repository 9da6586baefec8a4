package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.MainThreadSign;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.history.DeadlineLimits;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.OwnLines;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.store.ProcessLives;
import dev.servicescope.internal.replay.history.store.TrackedDeadline;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The facts of one missed startForeground deadline: its reports, and the best arming that the capture shows. */
final class ForegroundMiss {
    private static final long LOOK_BACK_MS = 45_000;
    private static final long ANR_FOLLOWS_MS = 30_000;
    private static final int MOST_LINES = 20_000;

    final @Nullable Origin bringDown;
    /** The report that only a timeout causes: an ANR, or the timer's slice in a trace. */
    final @Nullable Evidence timeout;

    final @Nullable Moment crash;
    /** The deadline had ended by then. */
    final Moment end;

    /** And not much before. */
    final boolean endExact;

    final boolean stopShown;
    final @Nullable Long processAgeMs;
    /** The record has lost a process, so its duty may be older than the arming that is known. */
    final boolean lostProcess;

    final boolean anrFollows;
    /** Where the app logs a stop just before the end. */
    final @Nullable Line stopCall;
    /** The system's lines date the arming, and not the app's own. */
    final boolean armedBySystem;
    /** The main thread logged within one deadline before the arming, so the start had not waited that long. */
    final boolean ranBeforeStart;

    private final TrackedDeadline run;
    private final DeadlineLimits limits;

    ForegroundMiss(
            ReplayContext context,
            ForegroundClues clues,
            ProcessLives processes,
            TrackedService track,
            TrackedDeadline run) {
        this.run = run;
        limits = context.limits;
        Evidence line = report(ServiceEvidence.class::isInstance);
        Evidence thrown = report(ThrownException.class::isInstance);
        Evidence logged = report(each ->
                each instanceof TraceEvidence || (each instanceof AnrReport anr && anr.form() == AnrReport.Form.EVENT));
        bringDown = line == null ? null : line.origin();
        timeout = logged != null ? logged : report(AnrReport.class::isInstance);
        crash = thrown == null ? null : thrown.time();
        Moment expiry = timeout instanceof AnrReport anr && anr.time().timed()
                ? anr.raisedAt().plusMillis(-limits.anrDelay().first())
                : timeout == null ? null : timeout.time();
        // A binding can keep the record up for a while after its timeout.
        boolean lingered = line != null
                && logged != null
                && expiry != null
                && apart(expiry, line.time()) > DeadlineLimits.STAMP_MS
                && Math.abs(apart(logged.time(), line.time())) > DeadlineLimits.STAMP_MS;
        end = line != null && !lingered ? line.time() : earliest(expiry);
        endExact = line != null
                || logged instanceof TraceEvidence
                || (logged != null && limits.anrDelay().size() == 1);
        stopShown = run.stopShown;

        ProcessLife life = run.pid == null ? null : processes.at(run.pid, end);
        processAgeMs = life == null || life.started() == null ? null : end.millisSince(life.started());
        lostProcess =
                track.recent(EventType.PROCESS_DIED, end.plusMillis(-DeadlineLimits.STAMP_MS), Long.MAX_VALUE) != null;
        Component service = track.component;
        String app = service != null
                ? service.packageName()
                : life == null || life.name() == null ? null : ForegroundClues.packageOf(life.name());
        anrFollows = clues.anrs.near(app, end, ForegroundEnding.PROMPT_MS, ANR_FOLLOWS_MS) != null;

        List<Line> ownLines = run.pid == null || !end.timed()
                ? List.of()
                : clues.capture.linesOf(run.pid, end.plusMillis(-LOOK_BACK_MS), end, MOST_LINES);
        stopCall = ownLines.stream()
                .filter(each -> before(each.time()) <= ForegroundEnding.PROMPT_MS && OwnLines.logsStop(each))
                .reduce((earlier, later) -> later)
                .orElse(null);
        SystemLoad.TimerRun timer = run.reports.stream()
                .map(each -> each instanceof AnrReport anr && anr.load() != null
                        ? anr.load().timer()
                        : null)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (timer != null) {
            armByTimer(context.recorder, timer);
        }
        if (run.armed == null && track.coldLaunch != null) {
            armByLaunch(track.coldLaunch);
        }
        armedBySystem = run.armed != null;
        if (armedBySystem && timer == null) {
            armByEarlierStart(context.recorder, clues, service);
        }
        if (!armedBySystem) {
            armByOwnLines(context.recorder, ownLines, service);
            armBeforeHoldUp(context.recorder, clues);
        }
        ranBeforeStart = ownLines.stream().anyMatch(this::showsMainThreadBeforeStart);
    }

    @Nullable
    Long usedMs() {
        return run.armed == null ? null : end.millisSince(run.armed.time());
    }

    /** The limit that ran out just at the end, if there is one. */
    @Nullable
    Long limitReached() {
        Long used = usedMs();
        return used == null
                ? null
                : armedBySystem ? DeadlineLimits.reached(limits.startForeground(), used) : reachedAfterDelivery(used);
    }

    /** The app hears of a start only after the arming. */
    private @Nullable Long reachedAfterDelivery(long usedMs) {
        Long limit = limits.startForeground().floor(usedMs + DeadlineLimits.SLACK_MS);
        return limit != null && usedMs - limit <= DeadlineLimits.SLACK_MS ? limit : null;
    }

    private @Nullable Evidence report(Predicate<Evidence> wanted) {
        return run.reports.stream()
                .filter(wanted)
                .min(Comparator.comparing(each -> !each.time().timed()))
                .orElse(null);
    }

    private Moment earliest(@Nullable Moment expiry) {
        return Stream.of(expiry, crash)
                .filter(time -> time != null && time.timed())
                .min(Comparator.naturalOrder())
                .orElse(Objects.requireNonNull(run.ended).time());
    }

    /** An ANR's file can say how long the timer ran, extension and lateness included. */
    private void armByTimer(EventRecorder recorder, SystemLoad.TimerRun timer) {
        Long limit = DeadlineLimits.reached(limits.startForeground(), timer.ranMs());
        boolean extended = limit == null
                && timer.ranMs() > limits.startForeground().last()
                && limits.longestStartForegroundMs() > limits.startForeground().last();
        run.limitMs = extended
                ? (Long) Math.min(timer.ranMs(), limits.longestStartForegroundMs())
                : limit != null ? limit : run.limitMs;
        run.armed = end.timed() ? recorder.pointAt(end.plusMillis(-timer.ranMs())) : null;
        run.armedWhy = "The ANR's file says that the timer ran for " + Durations.of(timer.ranMs())
                + (extended ? ": Android extended it, since the main thread had waited for a CPU." : ".");
        run.cite(timer.quote());
    }

    /** A timer runs on through later starts, so a start that lies just one deadline back is the one that armed it. */
    private void armByEarlierStart(EventRecorder recorder, ForegroundClues clues, @Nullable Component service) {
        for (long limit : limits.startForeground()) {
            Evidence start = clues.starts.near(service, end.plusMillis(-limit), DeadlineLimits.STAMP_MS, 0);
            if (start != null && end.timed() && limitReached() == null && !run.evidence.contains(start.quote())) {
                run.armed = recorder.pointAt(start.time());
                run.armedWhy =
                        "The failure came exactly one deadline after this start. Later starts do not extend the deadline.";
                run.evidence.clear();
                run.cite(start.quote());
            }
        }
    }

    /** The start that launched the process armed it, unless a later one did: then the age fits no limit. */
    private void armByLaunch(TrackedEvent launch) {
        Long age = end.millisSince(launch.point.time());
        if (age != null
                && age >= 0
                && (limits.tooSoon(age) || DeadlineLimits.reached(limits.startForeground(), age) != null)) {
            run.armed = launch.point;
            run.armedWhy = ForegroundDeadlines.armedAtAttach(limits);
            run.cite(launch.evidence.get(0));
        }
    }

    /**
     * Many services log their own callbacks. Further starts do not extend the deadline, so the record's first counts.
     * A caller's line may be about any service, so it counts only where it lies one deadline back.
     */
    private void armByOwnLines(EventRecorder recorder, List<Line> lines, @Nullable Component service) {
        if (service == null) {
            return;
        }
        Line start = null;
        for (Line line : lines) {
            boolean callback = OwnLines.logsStart(line, service);
            if ((callback || OwnLines.logsCall(line, service)) && reachedAfterDelivery(before(line.time())) != null) {
                start = line;
                break;
            }
            start = callback ? line : start;
        }
        if (start != null) {
            run.armed = recorder.pointAt(start.time());
            run.armedWhy = "The app logs the start here, which is about when the deadline began.";
            run.cite(start.quote());
        }
    }

    /** A start that is logged just as a long hold-up ends had been waiting in the queue. */
    private void armBeforeHoldUp(EventRecorder recorder, ForegroundClues clues) {
        Moment handled = run.armed != null ? run.armed.time() : end;
        MainThreadSign sign =
                clues.holdUps.near(run.pid, handled, ForegroundEnding.PROMPT_MS, ForegroundEnding.PROMPT_MS);
        if (sign != null && sign.time().timed() && before(handled) <= ForegroundEnding.PROMPT_MS) {
            run.armed = recorder.pointAt(sign.time().plusMillis(-sign.durationMs()));
            run.armedWhy =
                    "The main thread was held up from here until the crash, so the start may have waited this long.";
        }
    }

    private boolean showsMainThreadBeforeStart(Line line) {
        Long gap = run.armed == null ? null : run.armed.time().millisSince(line.time());
        return line.header() != null
                && line.header().tid() == line.header().pid()
                && gap != null
                && gap > 0
                && limits.tooSoon(gap + DeadlineLimits.SLACK_MS);
    }

    private long before(Moment time) {
        return apart(time, end);
    }

    private static long apart(Moment from, Moment to) {
        return Objects.requireNonNullElse(to.millisSince(from), 0L);
    }
}
