package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.DumpedService;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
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
import java.util.NavigableSet;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the execution timer, which logs show only when it runs out. */
final class ExecutionDeadlines {
    /** A record that is being destroyed can time out this long after it ended. */
    static final long LONGEST_MS = 210_000;

    /** "ANR in" is written after the stack dumps, which take long on a struggling device. */
    private static final long REPORTED_WITHIN_MS = 120_000;

    private static final String LOGGED = "log";
    private static final Deadline.Type TYPE = Deadline.Type.EXECUTION;

    private final ReplayContext context;
    private final EventRecorder recorder;
    private final NavigableSet<Long> limits;

    ExecutionDeadlines(ReplayContext context) {
        this.context = context;
        this.recorder = context.recorder;
        this.limits = context.limits.execution();
    }

    /** "Timeout executing service", which is the first report of each timeout. */
    void timedOut(TrackedService track, Evidence line) {
        report(track, LOGGED, ProcessHandler.SAME_STEP_MS).reports.add(line);
        context.assumeRunning(track);
    }

    void reported(NamedFailure failure, AnrReport report, @Nullable TrackedProcess host) {
        TrackedService track = timedOutLately(failure.service());
        TrackedDeadline run = report(track, report.form().name(), REPORTED_WITHIN_MS);
        run.reports.add(report);
        SystemLoad.TimerRun timer = report.load() == null ? null : report.load().timer();
        Long waited = failure.waitedMs() == null && timer != null ? (Long) timer.ranMs() : failure.waitedMs();
        if (waited != null && run.ended != null) {
            run.limitMs = limits.floor(waited);
            arm(track, run, run.ended.time().plusMillis(-waited), "The ANR says how long the system waited.");
        }
        if (host != null) {
            run.pid = host.pid;
            context.host(track, host, track.last().point, Certainty.SEEN);
            checkAge(track, run, host);
        }
    }

    /** An ANR gives no id, and a record that is being destroyed can time out beside a newer one. */
    private TrackedService timedOutLately(ServiceName name) {
        return Stream.concat(
                        Stream.ofNullable(context.directory.justEnded(name, context.now(), REPORTED_WITHIN_MS)),
                        context.directory.siblings(name, null).stream())
                .filter(track -> track.missed(TYPE, context.now(), REPORTED_WITHIN_MS) != null)
                .findFirst()
                .orElseGet(() -> context.track(name, null));
    }

    /** "Last ANR service" holds the start of the execution that timed out. */
    void frozen(TrackedService track, DumpedService service) {
        TrackedDeadline run = report(track, "dump", ProcessHandler.SAME_STEP_MS);
        DumpedService.Execution execution = service.execution();
        run.pid = run.pid != null ? run.pid : service.pid();
        if (execution != null && execution.startMs() != null) {
            run.cite(execution.quote());
            arm(
                    track,
                    run,
                    context.now().plusMillis(execution.startMs()),
                    "The dump's last ANR service gives the start of the execution.");
        }
    }

    /** A dump shows a call that the service has yet to answer. */
    void dumped(TrackedService track, DumpedService.Execution execution, Point point, boolean dated) {
        Long startMs = execution.startMs();
        track.executing.set(point, "unknown", Certainty.SEEN);
        if (startMs == null || !dated || track.missed(TYPE, context.now(), -startMs) != null) {
            return;
        }
        TrackedDeadline run = new TrackedDeadline(TYPE, "The dump gives the start of the execution.");
        run.armed = recorder.pointAt(context.now().plusMillis(startMs));
        run.limitMs = execution.foreground() ? limits.first() : limits.last();
        run.pid = track.pid.latest();
        run.cite(execution.quote());
        run.abandon(recorder.pointAt(context.now().plusMillis(Math.max(1, run.limitMs + startMs))));
        track.executing.set(Objects.requireNonNull(run.ended), null, Certainty.INFERRED);
        track.timers.add(run);
    }

    /** A trace shows a callback, from when it was queued to when it returned. */
    void traced(TrackedService track, TraceEvidence.Callback callback) {
        Long queued = callback.queuedMicros();
        Long duration = callback.durationMicros();
        Moment sent = context.now().plusMicros(queued == null ? 0 : -queued);
        String why = queued == null
                ? "The trace shows " + callback.callback() + " beginning; the call was sent no later."
                : "The trace shows when " + callback.callback() + " was queued.";
        TrackedDeadline missed =
                track.missed(TYPE, context.now(), (context.now().micros() - sent.micros()) / 1_000);
        if (missed != null) {
            arm(track, missed, sent, why);
            return;
        }
        TrackedDeadline run = new TrackedDeadline(TYPE, why);
        run.armed = recorder.pointAt(sent);
        run.pid = callback.pid();
        run.cite(recorder.quote());
        if (duration != null) {
            run.end(recorder.pointAt(context.now().plusMicros(duration)), Deadline.Outcome.MET);
        }
        track.timers.add(run);
    }

    /** Joins a report to the timeout that it is about. A second report in one form is of a second timeout. */
    private TrackedDeadline report(TrackedService track, String form, long withinMs) {
        String why = Wording.of(ServiceEvidence.Note.EXECUTION_TIMEOUT);
        TrackedDeadline run = track.missed(TYPE, context.now(), withinMs);
        TrackedEvent entry = track.recent(EventType.TIMEOUT, context.now(), withinMs);
        if (run != null && entry != null && run.reportedBy.add(form)) {
            recorder.confirm(entry, why);
            if (form.equals(LOGGED) || (form.equals(AnrReport.Form.EVENT.name()) && !run.reportedBy.contains(LOGGED))) {
                // A dump is dated to the second, which can put it just before the timeout that caused it.
                track.entries.remove(entry);
                TrackedEvent dated = recorder.observe(track, EventType.TIMEOUT, why);
                entry.evidence.forEach(dated::cite);
                run.ended = dated.point;
            }
        } else {
            run = expire(track, recorder.observe(track, EventType.TIMEOUT, why).point);
            run.reportedBy.add(form);
        }
        return run;
    }

    private TrackedDeadline expire(TrackedService track, Point point) {
        boolean timedOutBefore = track.lastTimer(other -> other.type == TYPE
                        && other.outcome == Deadline.Outcome.EXPIRED
                        && Objects.equals(other.pid, track.pid.latest()))
                != null;
        TrackedDeadline run = track.lastTimer(other -> other.type == TYPE && other.runsAt(point));
        if (run == null) {
            run = new TrackedDeadline(TYPE, "No line shows which callback it failed to finish.");
            run.pid = track.pid.latest();
            track.timers.add(run);
        }
        run.end(point, Deadline.Outcome.EXPIRED);
        run.endedWhy = "the system reported a timeout";
        TrackedEvent launch = track.coldLaunch;
        Long age = launch == null ? null : point.time().millisSince(launch.point.time());
        if (run.armed != null) {
            arm(track, run, run.armed.time(), run.armedWhy);
        } else if (launch != null && age != null && !timedOutBefore && DeadlineLimits.reached(limits, age) != null) {
            run.cite(launch.evidence.get(0));
            arm(
                    track,
                    run,
                    launch.point.time(),
                    "The timeout came exactly one execution limit after the service was sent to its new process.");
        }
        return run;
    }

    private void arm(TrackedService track, TrackedDeadline run, Moment time, String why) {
        Long used = run.ended == null ? null : run.ended.time().millisSince(time);
        if (used == null || used < 0) {
            return;
        }
        run.armed = recorder.pointAt(time);
        run.armedWhy = why;
        // The timer is per process and can fire late, so the limit is the longest that had passed.
        run.limitMs = limits.floor(used + DeadlineLimits.SLACK_MS);
        if (track.alive.at(run.armed) == null) {
            recorder.recall(track, time, EventType.DEADLINE_ARMED, "The system asks it to run a callback. " + why);
        }
    }

    private void checkAge(TrackedService track, TrackedDeadline run, TrackedProcess host) {
        Long age = host.started == null || run.ended == null
                ? null
                : run.ended.time().millisSince(host.started);
        if (age != null
                && age >= 0
                && age < limits.first() - DeadlineLimits.SLACK_MS
                && run.reportedBy.add("divergence")) {
            recorder.diverge(
                    track,
                    "an execution limit of " + Durations.of(limits.first()) + " or more",
                    "a timeout in a process " + Durations.of(age) + " old");
        }
    }
}
