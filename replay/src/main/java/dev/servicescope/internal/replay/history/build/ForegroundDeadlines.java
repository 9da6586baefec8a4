package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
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
import dev.servicescope.internal.replay.history.store.TrackedDeadline;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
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
                cold
                        ? armedAtAttach()
                        : "Its process was running, so the start was sent, and the deadline armed, at the call.");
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
        long lastReportMs = limits.startForeground().last() + limits.longestAnrDelayMs() + 2 * DeadlineLimits.SLACK_MS;
        context.driver.clock.after(
                lastReportMs + (run.armedNoEarlier ? context.rules.get(Rules.Limit.APPLICATION_START) : 0),
                () -> lapse(track, run));
    }

    private String armedAtAttach() {
        return limits.servicesWaitForApplication()
                ? "Its process was new; the deadline was armed once Application.onCreate returned, so no earlier than the attach."
                : "Its process was new, and the deadline is armed when the start is sent to it, at the attach.";
    }

    /** The time is up and nothing was reported, so the duty ended somehow. */
    private void lapse(TrackedService track, TrackedDeadline run) {
        Point armed = run.armed;
        if (run.ended != null || armed == null) {
            return;
        }
        Moment due = armed.time().plusMillis(limits.startForeground().last());
        run.abandon(recorder.pointAt(due));
        clearForegroundRequired(track);
        if (context.lookahead.foregrounds.isEmpty() && track.last().point.time().compareTo(due) <= 0) {
            String why = "The deadline passed with no failure, so it had called startForeground by now.";
            TrackedEvent entry =
                    track.add(recorder.pointAt(due), EventType.FOREGROUND, Basis.INFERRED, why, run.evidence.get(0));
            track.foreground.set(entry.point, true, Certainty.INFERRED);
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

    /** A timeout and an early stop both log this line; the time since the arming tells them apart. */
    void broughtDown(TrackedService track) {
        TrackedDeadline run = runFor(track);
        Long used = run.armed == null ? null : context.now().millisSince(run.armed.time());
        Long reached = used == null ? null : DeadlineLimits.reached(limits.startForeground(), used);
        String why = Wording.of(ServiceEvidence.Note.BROUGHT_DOWN_BEFORE_FOREGROUND);
        Deadline.Outcome outcome = Deadline.Outcome.BROUGHT_DOWN;
        if (run.outcome == Deadline.Outcome.EXPIRED) {
            outcome = Deadline.Outcome.EXPIRED;
        } else if (reached != null) {
            outcome = Deadline.Outcome.EXPIRED;
            run.limitMs = reached;
            recorder.infer(
                    track,
                    EventType.TIMEOUT,
                    "The startForeground deadline of " + Durations.of(reached) + " runs out.");
        } else if (used != null && used < limits.startForeground().first()) {
            outcome = Deadline.Outcome.STOPPED_EARLY;
            TrackedEvent stop = recorder.infer(
                    track,
                    EventType.STOPPED,
                    "It is stopped " + Durations.of(used) + " after the arming, before the deadline.");
            track.started.set(stop.point, false, Certainty.INFERRED);
        }
        run.cite(recorder.quote());
        run.end(recorder.point(), outcome);
        context.end(track, Basis.OBSERVED, why);
        if (track.component != null) {
            lastBroughtDown.put(track.component.packageName(), track);
        }
    }

    /** An ANR, which only a timeout causes, or the crash, which an early stop causes too. */
    void reported(NamedFailure failure, Evidence report, @Nullable TrackedProcess host) {
        TrackedService track = trackOf(failure, host);
        if (track == null) {
            return;
        }
        TrackedDeadline run = track.missed(TYPE, context.now(), REPORTED_WITHIN_MS);
        boolean first = run == null;
        if (run == null) {
            run = runFor(track);
            run.end(recorder.point(), Deadline.Outcome.BROUGHT_DOWN);
            clearForegroundRequired(track);
        }
        run.cite(recorder.quote());
        if (host != null) {
            run.pid = host.pid;
            track.process = track.process != null ? track.process : host.name;
        }
        if (report instanceof AnrReport) {
            expired(track, run);
        } else if (first) {
            context.end(
                    track,
                    Basis.INFERRED,
                    "Its app is crashed because it was brought down, by now, without startForeground.");
        }
        if (host != null && !track.hasEnded()) {
            context.host(track, host, track.last().point, Certainty.SEEN);
        }
    }

    /** A trace shows the timer firing. */
    void fired(TrackedService track) {
        TrackedDeadline run = runFor(track);
        run.cite(recorder.quote());
        run.end(recorder.point(), Deadline.Outcome.EXPIRED);
        clearForegroundRequired(track);
        expired(track, run);
    }

    private void expired(TrackedService track, TrackedDeadline run) {
        String why = "The startForeground deadline runs out.";
        Point end = Objects.requireNonNull(run.ended);
        Long used = run.armed == null ? null : end.time().millisSince(run.armed.time());
        if (run.outcome == Deadline.Outcome.STOPPED_EARLY && used != null) {
            recorder.diverge(
                    track,
                    "a deadline of " + Durations.of(limits.startForeground().first()) + " or more",
                    "a timeout " + Durations.of(used) + " after the arming");
            track.entries.removeIf(entry ->
                    entry.type == EventType.STOPPED && entry.point.time().equals(end.time()));
            run.limitMs = null;
        }
        run.outcome = Deadline.Outcome.EXPIRED;
        TrackedEvent entry = track.recent(EventType.TIMEOUT, context.now(), REPORTED_WITHIN_MS);
        if (entry != null) {
            recorder.confirm(entry, why);
        } else {
            track.add(end, EventType.TIMEOUT, Basis.OBSERVED, why, recorder.quote());
            recorder.sight(track, end);
        }
    }

    private @Nullable TrackedService trackOf(NamedFailure failure, @Nullable TrackedProcess host) {
        ServiceName name = failure.service();
        if (name.component() != null) {
            TrackedService ended = context.directory.justEnded(name, context.now(), REPORTED_WITHIN_MS);
            return ended != null ? ended : context.track(name, null);
        }
        TrackedService last =
                host == null || host.name == null ? null : lastBroughtDown.get(host.name.replaceFirst(":.*", ""));
        return last != null && last.missed(TYPE, context.now(), REPORTED_WITHIN_MS) != null ? last : null;
    }

    /** The running timer, else one that no line armed. */
    private TrackedDeadline runFor(TrackedService track) {
        TrackedDeadline run = running(track);
        if (run != null) {
            return run;
        }
        run = track.missed(TYPE, context.now(), DeadlineLimits.SLACK_MS);
        if (run != null) {
            return run;
        }
        run = new TrackedDeadline(TYPE, "No line shows the start that armed the deadline.");
        run.limitMs = limits.onlyStartForeground();
        run.pid = track.pid.latest();
        run.caller = track.caller;
        TrackedEvent launch = track.coldLaunch;
        Long age = launch == null ? null : context.now().millisSince(launch.point.time());
        // The start that launched the process armed it, unless a later one did: then the age fits no limit.
        if (launch != null
                && age != null
                && (age < limits.startForeground().first()
                        || DeadlineLimits.reached(limits.startForeground(), age) != null)) {
            run.armed = launch.point;
            run.armedWhy = armedAtAttach();
            run.cite(launch.evidence.get(0));
        }
        track.timers.add(run);
        return run;
    }

    private static @Nullable TrackedDeadline running(TrackedService track) {
        return track.lastTimer(run -> run.type == TYPE && run.ended == null);
    }
}
