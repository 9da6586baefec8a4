package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.DeadlineLimits;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.ProcessLives;
import dev.servicescope.internal.replay.history.store.StoredHistory;
import dev.servicescope.internal.replay.history.store.TrackedDeadline;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the startForeground deadline: the engine arms it, and only evidence ends it. */
final class ForegroundDeadlines {
    /** The ANR and the crash that report one bring-down all come within this time. */
    private static final long REPORTED_WITHIN_MS = 60_000;

    private static final Deadline.Type TYPE = Deadline.Type.START_FOREGROUND;

    private final ReplayContext context;
    private final EventRecorder recorder;
    private final DeadlineLimits limits;
    private final Map<String, TrackedService> lastBroughtDown = new HashMap<>();

    ForegroundDeadlines(ReplayContext context) {
        this.context = context;
        this.recorder = context.recorder;
        this.limits = context.limits;
    }

    void armed(TrackedService track) {
        if (running(track) != null) {
            return;
        }
        boolean cold = track.coldLaunch != null && track.coldLaunch.point.time().equals(context.now());
        TrackedDeadline run = new TrackedDeadline(
                TYPE,
                cold ? armedAtAttach(limits) : "Its process was already running, so the deadline began with the call.");
        TrackedEvent entry = recorder.infer(
                track, EventType.DEADLINE_ARMED, "It must call startForeground in time. " + run.armedWhy);
        run.armed = entry.point;
        run.armedNoEarlier = cold && limits.servicesWaitForApplication();
        run.limitMs = limits.onlyStartForeground();
        run.pid = track.pid.latest();
        run.caller = track.caller;
        TrackedEvent start = track.recent(EventType.STARTED, context.now(), Long.MAX_VALUE);
        run.cite((start != null ? start : entry).evidence.get(0));
        run.cite(entry.evidence.get(0));
        track.timers.add(run);
        long lastReportMs =
                limits.longestStartForegroundMs() + limits.anrDelay().last() + 2 * DeadlineLimits.SLACK_MS;
        context.driver.clock.after(
                lastReportMs + (run.armedNoEarlier ? context.rules.get(Rules.Limit.APPLICATION_START) : 0),
                () -> lapse(track, run));
    }

    static String armedAtAttach(DeadlineLimits limits) {
        return limits.servicesWaitForApplication()
                ? "Its process was new, so the deadline began when Application.onCreate returned: at this time or later."
                : "Its process was new, so the deadline began when that process connected to the system.";
    }

    /** The time is up and nothing was reported, so the duty ended somehow. */
    private void lapse(TrackedService track, TrackedDeadline run) {
        Point armed = run.armed;
        if (run.ended != null || armed == null) {
            return;
        }
        Moment due = armed.time().plusMillis(limits.longestStartForegroundMs());
        run.abandon(recorder.pointAt(due));
        clearForegroundRequired(track);
        if (context.lookahead.foregrounds.isEmpty() && track.last().point.time().compareTo(due) <= 0) {
            String why = "No failure followed the deadline, so it must have called startForeground before this.";
            TrackedEvent entry =
                    track.add(recorder.pointAt(due), EventType.FOREGROUND, Basis.INFERRED, why, run.evidence.get(0));
            track.foreground.set(entry.point, true, Certainty.INFERRED);
        } else if (!Boolean.TRUE.equals(track.foreground.latest())
                && track.last().point.time().compareTo(due) <= 0) {
            // The log would show startForeground, so the start may have been dropped or stopped.
            track.started.forget(recorder.pointAt(due));
        }
    }

    void met(TrackedService track, Point point) {
        TrackedDeadline run = running(track);
        if (run != null) {
            run.cite(recorder.quote());
            if (run.armedNoEarlier) {
                // How much of the time it used is not known.
                run.abandon(point);
            } else {
                run.end(point, Deadline.Outcome.MET);
            }
        }
        clearForegroundRequired(track);
    }

    /** A plain start overwrites the duty. */
    void cancelled(TrackedService track, Point point) {
        TrackedDeadline run = running(track);
        if (run != null) {
            run.abandon(point);
            clearForegroundRequired(track);
        }
    }

    private void clearForegroundRequired(TrackedService track) {
        if (track.modelled != null) {
            context.driver.corrections.clearForegroundRequired(track.modelled);
        }
    }

    /** A timeout and an early stop both log this line. */
    void broughtDown(TrackedService track, Evidence line) {
        TrackedDeadline run = missed(track, line, DeadlineLimits.SLACK_MS, null);
        run.ended = recorder.point();
        run.stopShown = Stream.of(EventType.STOPPED, EventType.REFUSED)
                        .map(type -> track.recent(type, context.now(), AppCalls.SAME_CALL_MS))
                        .anyMatch(event -> event != null && event.basis == Basis.OBSERVED)
                || (track.hasEnded() && run.reports.size() == 1);
        context.end(track, Basis.OBSERVED, Wording.of(ServiceEvidence.Note.BROUGHT_DOWN_BEFORE_FOREGROUND));
        if (track.component != null) {
            lastBroughtDown.put(track.component.packageName(), track);
        }
    }

    /** An ANR, which only a timeout causes, or the crash, which an early stop causes too. */
    void reported(NamedFailure failure, Evidence report, @Nullable TrackedProcess host) {
        // The crash waits for the main thread, however long that is stuck, and a record is brought down only once.
        long withinMs =
                report instanceof AnrReport || failure.service().record() == null ? REPORTED_WITHIN_MS : Long.MAX_VALUE;
        TrackedService track = trackOf(failure.service(), host, withinMs);
        TrackedDeadline run =
                missed(track, report, track.hasEnded() ? withinMs : REPORTED_WITHIN_MS, host == null ? null : host.pid);
        boolean crashOnly = run.reports.size() == 1 && !(report instanceof AnrReport);
        String why = "The system crashes its app, because the service ended without calling startForeground.";
        if (track.component == null) {
            if (crashOnly) {
                recorder.note(track, EventType.DESTROYED, Basis.INFERRED, why);
            }
            return;
        }
        if (crashOnly) {
            context.end(track, Basis.INFERRED, why);
        }
        if (host != null) {
            context.host(track, host, recorder.point(), Certainty.SEEN);
        }
    }

    /** A trace shows the timer firing. */
    void fired(TrackedService track, Evidence slice) {
        missed(track, slice, DeadlineLimits.SLACK_MS, null);
    }

    /** Joins a report to the deadline that it is about: one that was just missed, the running one, or one that no line armed. */
    private TrackedDeadline missed(TrackedService track, Evidence report, long withinMs, @Nullable Integer pid) {
        TrackedDeadline run = track.missed(TYPE, context.now(), withinMs);
        if (run == null || (!track.hasEnded() && pid != null && run.pid != null && !pid.equals(run.pid))) {
            // The line that ended the record, just before, has also stopped its timer.
            run = track.hasEnded() ? track.lastTimer(this::justAbandoned) : running(track);
            if (run == null) {
                run = new TrackedDeadline(TYPE, "No line shows the start with which the deadline began.");
                run.limitMs = limits.onlyStartForeground();
                run.pid = track.pid.latest();
                run.caller = track.caller;
                track.timers.add(run);
            }
            run.end(recorder.point(), Deadline.Outcome.BROUGHT_DOWN);
            clearForegroundRequired(track);
        }
        if (report instanceof AnrReport && track.component != null) {
            recorder.sight(track, recorder.point());
        }
        run.pid = pid != null ? pid : run.pid;
        run.reports.add(report);
        return run;
    }

    private boolean justAbandoned(TrackedDeadline run) {
        Long since = run.ended == null ? null : context.now().millisSince(run.ended.time());
        return run.type == TYPE
                && run.outcome == Deadline.Outcome.UNKNOWN
                && since != null
                && since <= AppCalls.SAME_CALL_MS;
    }

    /** On API 26 and 27 the message names no service. */
    private TrackedService trackOf(ServiceName name, @Nullable TrackedProcess host, long withinMs) {
        if (name.component() != null) {
            TrackedService ended = context.directory.justEnded(name, context.now(), withinMs);
            return ended != null ? ended : context.track(name, null);
        }
        TrackedService last =
                host == null || host.name == null ? null : lastBroughtDown.get(ForegroundClues.packageOf(host.name));
        return last != null && last.missed(TYPE, context.now(), REPORTED_WITHIN_MS) != null
                ? last
                : context.directory.recordless(null);
    }

    /** Decides how each missed deadline ended. That waits for the replay's end, since the reports of one trail it. */
    void settle(Capture capture, ProcessLives processes) {
        ForegroundClues clues = null;
        for (TrackedService track : context.directory.all()) {
            TrackedDeadline outlived = null;
            for (TrackedDeadline run : List.copyOf(track.timers)) {
                if (run.type != TYPE || run.reports.isEmpty()) {
                    continue;
                }
                clues = clues != null ? clues : new ForegroundClues(capture, limits);
                boolean armedAnew = run.armed != null;
                ForegroundMiss miss = new ForegroundMiss(context, clues, processes, track, run);
                if (outlived != null && miss.timeout == null && !armedAnew) {
                    // A binding kept the record up past its timeout, and it still owed the call when it went.
                    outlived.reports.addAll(run.reports);
                    track.timers.remove(run);
                } else {
                    settle(track, run, miss, new ForegroundEnding(clues, limits, miss).decide());
                    outlived = miss.timeout != null && miss.bringDown == null && track.component != null ? run : null;
                }
            }
        }
    }

    private void settle(
            TrackedService track, TrackedDeadline run, ForegroundMiss miss, ForegroundEnding.Decision decision) {
        run.outcome = decision.outcome();
        run.weight = decision.weight();
        run.endedWhy = decision.why();
        run.stopCall = miss.stopCall == null ? null : miss.stopCall.quote();
        Moment time = run.outcome == Deadline.Outcome.EXPIRED ? expiry(track, run, miss) : miss.end;
        Point end = run.ended != null && run.ended.time().equals(time) ? run.ended : recorder.pointAt(time);
        run.ended = end;
        if (run.outcome == Deadline.Outcome.EXPIRED) {
            // The timeout stops the service. A binding can keep its record, and a later start is not logged.
            track.started.forget(end);
        }
        Quote first = run.reports.get(0).quote();
        if (miss.timeout != null) {
            TrackedEvent entry = track.add(
                    end,
                    EventType.TIMEOUT,
                    Basis.OBSERVED,
                    "The startForeground deadline runs out.",
                    miss.timeout.quote());
            run.reports.stream().filter(AnrReport.class::isInstance).forEach(anr -> entry.cite(anr.quote()));
        } else if (run.outcome == Deadline.Outcome.EXPIRED) {
            String why = "The startForeground deadline runs out: " + decision.why() + ".";
            track.add(end, EventType.TIMEOUT, Basis.INFERRED, why, first);
        } else if (run.outcome == Deadline.Outcome.STOPPED_EARLY && !run.stopShown) {
            String why = "It is stopped before the deadline: " + decision.why() + ".";
            track.add(end, EventType.STOPPED, Basis.INFERRED, why, first);
        }
    }

    /** When the time ran out. A crash, or the report of an ANR, can trail it. */
    private Moment expiry(TrackedService track, TrackedDeadline run, ForegroundMiss miss) {
        Long used = miss.usedMs();
        Long reached = miss.limitReached();
        run.limitMs = reached != null ? reached : run.limitMs;
        if (run.armed == null || used == null) {
            return miss.end;
        }
        if (reached == null && limits.tooSoon(used)) {
            if (miss.armedBySystem) {
                recorder.contradictions.add(new StoredHistory.Contradiction(
                        miss.end,
                        track,
                        "a deadline of " + Durations.of(limits.startForeground().first()) + " or more",
                        "a timeout " + Durations.of(Math.max(0, used)) + " after the deadline began",
                        run.reports.get(0).quote()));
            }
            run.armed = null;
            run.evidence.clear();
            run.armedWhy = "No line shows the start with which the deadline began.";
            return miss.end;
        }
        return !miss.endExact && run.limitMs != null && used > run.limitMs
                ? run.armed.time().plusMillis(run.limitMs)
                : miss.end;
    }

    private static @Nullable TrackedDeadline running(TrackedService track) {
        return track.lastTimer(run -> run.type == TYPE && run.ended == null);
    }
}
