package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.Objects;

/** Replays ActivityManager's lines about one service. */
final class ServiceHandler {
    private static final long SAME_STEP_MS = ProcessHandler.SAME_STEP_MS;

    private static final long SLOT_HELD_MS = 20_000;

    private final ReplayContext context;
    private final EventRecorder recorder;
    private final DeathHandler deaths;
    private final AppCalls calls;
    private final ForegroundDeadlines deadlines;
    private final ExecutionDeadlines executions;

    ServiceHandler(
            ReplayContext context,
            DeathHandler deaths,
            AppCalls calls,
            ForegroundDeadlines deadlines,
            ExecutionDeadlines executions) {
        this.context = context;
        this.recorder = context.recorder;
        this.deaths = deaths;
        this.calls = calls;
        this.deadlines = deadlines;
        this.executions = executions;
    }

    void apply(ServiceEvidence evidence) {
        ServiceName name = context.lookahead.nameIn(evidence);
        if (evidence instanceof ServiceEvidence.Created created) {
            created(created);
        } else if (evidence instanceof ServiceEvidence.Destroyed destroyed) {
            destroyed(destroyed);
        } else if (evidence instanceof ServiceEvidence.Refused refused) {
            refused(name, refused.refusal());
        } else if (name.component() == null) {
            return;
        } else if (evidence instanceof ServiceEvidence.RestartScheduled restart) {
            deaths.restartScheduled(restart);
        } else if (evidence instanceof ServiceEvidence.ForegroundEntered) {
            calls.startForeground(context.track(name, null), Certainty.WATCHED);
        } else if (evidence instanceof ServiceEvidence.ForegroundLeft left) {
            foregroundLeft(left);
        } else if (evidence instanceof ServiceEvidence.ForegroundStartChecked checked) {
            checked(checked);
        } else if (evidence instanceof ServiceEvidence.StoppedIdle idle) {
            stoppedIdle(idle);
        } else if (evidence instanceof ServiceEvidence.Noted noted) {
            noted(name, noted);
        }
    }

    private void created(ServiceEvidence.Created created) {
        TrackedProcess host = created.pid() > 0 ? context.hosts.meant(created.pid(), null, context.now()) : null;
        String process = host == null ? null : host.name;
        ServiceName name = context.lookahead.complete(created.service(), process);
        TrackedService earlier = context.directory.live(name, process);
        if (earlier != null && earlier.creationLogged && earlier.pid.latest() != null) {
            recorder.diverge(earlier, "the service still in pid " + earlier.pid.latest(), "it created again");
            if (Objects.equals(earlier.pid.latest(), created.pid())) {
                context.end(earlier, Basis.INFERRED, "It is created again in the same process, so it had ended.");
            }
        }
        TrackedService track = context.track(name, process);
        track.creationLogged = true;
        TrackedEvent entry = recorder.observe(
                track, EventType.CREATED, host == null ? "It is created." : "It is created in " + host.label() + ".");
        if (host != null) {
            context.host(track, host, entry.point, Certainty.WATCHED);
            recorder.sight(track, entry.point);
            track.identified.set(entry.point, true, Certainty.WATCHED);
        }
    }

    private void destroyed(ServiceEvidence.Destroyed destroyed) {
        TrackedProcess host = context.hosts.running(destroyed.pid());
        ServiceName name = context.lookahead.complete(destroyed.service(), host == null ? null : host.name);
        context.end(context.trackOrEnded(name, SAME_STEP_MS), Basis.OBSERVED, "It is destroyed.");
    }

    private void refused(ServiceName name, ServiceEvidence.Refusal refusal) {
        if (name.component() == null) {
            return;
        }
        if (refusal == ServiceEvidence.Refusal.FOREGROUND_IGNORED) {
            // The service itself made the call, so it has a record.
            recorder.observe(context.track(name, null), EventType.REFUSED, Wording.of(refusal));
            return;
        }
        TrackedService live = context.directory.live(name, null);
        TrackedService track = live != null ? live : context.directory.recordless(name.component());
        Point point = recorder.note(track, EventType.REFUSED, Basis.OBSERVED, Wording.of(refusal)).point;
        if (live == null || context.directory.siblings(name, null).size() > 1) {
            return;
        }
        switch (refusal) {
            case BAD_PROCESS, USER_STOPPED -> {
                // One that runs needs no launch, so the line is then about another user's record.
                if (live.pid.latest() == null) {
                    context.endUnnoticed(live, "The system ends a record whose process it cannot launch.");
                }
            }
            // Unless its app is restricted, a service that is already started is spared this check.
            case BACKGROUND_START -> live.started.forget(point);
            default -> {}
        }
    }

    private void foregroundLeft(ServiceEvidence.ForegroundLeft left) {
        TrackedService track = context.trackOrEnded(left.service(), SAME_STEP_MS);
        if (track.entries.isEmpty() && context.now().timed()) {
            TrackedEvent entered = recorder.recall(
                    track,
                    context.now().plusMillis(-left.durationMs()),
                    EventType.FOREGROUND,
                    "It enters the foreground. The time comes from the duration that was logged when it left.");
            track.foreground.set(entered.point, true, Certainty.INFERRED);
        }
        calls.stopForeground(track, Certainty.WATCHED);
        if (left.serviceStopped()) {
            context.end(track, Basis.INFERRED, "It left the foreground because it ended.");
        }
    }

    /** The line is written at startForegroundService, at a bind on some versions, and at startForeground. */
    private void checked(ServiceEvidence.ForegroundStartChecked checked) {
        if (!checked.allowed() || checked.bind()) {
            return;
        }
        ServiceEvidence.ForegroundEntered entered =
                context.lookahead.foregrounds.near(checked.service().component(), context.now(), 0, 20);
        if (entered != null && entered.origin().writerTid() == checked.origin().writerTid()) {
            return;
        }
        String caller = checked.callingPackage();
        String why = (caller == null ? "It" : caller) + (caller == null ? " is allowed" : " is allowed to start it")
                + " as a foreground service";
        boolean certain = !context.lookahead.foregrounds.isEmpty();
        calls.start(
                context.lookahead.nameIn(checked),
                new AppCalls.Start(
                        true,
                        caller,
                        certain ? Basis.OBSERVED : Basis.INFERRED,
                        why + (certain ? "." : ", most likely by startForegroundService.")));
    }

    private void stoppedIdle(ServiceEvidence.StoppedIdle idle) {
        // The event log and the text log both report it, and the first report can have ended the record.
        TrackedService ended = context.directory.justEnded(idle.service(), context.now(), AppCalls.SAME_CALL_MS);
        TrackedEvent reported =
                ended == null || !ended.mayBelongTo(idle.service().user())
                        ? null
                        : ended.recent(EventType.STOPPED, context.now(), AppCalls.SAME_CALL_MS);
        if (reported != null) {
            reported.cite(recorder.quote());
            return;
        }
        TrackedService track = context.track(idle.service(), null);
        Long age = idle.ageMs();
        if (age != null && context.now().timed()) {
            Moment created = context.now().plusMillis(-Math.abs(age));
            if (track.entries.isEmpty() || track.entries.get(0).point.time().compareTo(created) > 0) {
                recorder.recall(
                        track,
                        created,
                        EventType.CREATED,
                        "It is created. The time comes from its age when it was stopped.");
            }
        }
        calls.stop(track, "The system stops it, since its app has gone idle.");
    }

    private void noted(ServiceName name, ServiceEvidence.Noted line) {
        String why = Wording.of(line.note());
        switch (line.note()) {
            case EXECUTION_TIMEOUT ->
                executions.timedOut(context.trackOrEnded(name, ExecutionDeadlines.LONGEST_MS), line);
            case BROUGHT_DOWN_BEFORE_FOREGROUND ->
                deadlines.broughtDown(context.trackOrEnded(name, AppCalls.SAME_CALL_MS), line);
            case FORCED_DOWN, CRASHED_TOO_OFTEN ->
                context.end(context.trackOrEnded(name, SAME_STEP_MS), Basis.OBSERVED, why);
            case STOPPED_WITH_TASK -> calls.stop(context.track(name, null), why);
            case START_DELAYED -> delayed(context.track(name, null), why);
            case START_SLOT_RELEASED -> slotReleased(context.trackOrEnded(name, SLOT_HELD_MS), why);
            case START_CANCELLED ->
                recorder.note(context.trackOrEnded(name, SAME_STEP_MS), EventType.REFUSED, Basis.OBSERVED, why);
            case FOREGROUND_WITHOUT_SENSORS -> askedForForeground(context.track(name, null), why);
            case SHORT_SERVICE_TIMED_OUT, SHORT_SERVICE_ANR, TIME_LIMIT_REACHED, TIME_LIMIT_CRASH ->
                overran(context.trackOrEnded(name, SAME_STEP_MS), why);
        }
    }

    /** The line comes before the checks that can still refuse the call. */
    private void askedForForeground(TrackedService track, String why) {
        if (context.lookahead.refusals.near(track.component, context.now(), 0, AppCalls.SAME_CALL_MS) == null) {
            calls.startForeground(track, Certainty.SEEN);
        } else {
            deadlines.met(track, recorder.observe(track, EventType.SEEN, why).point);
        }
    }

    private void delayed(TrackedService track, String why) {
        track.started.set(recorder.observe(track, EventType.DELAYED, why).point, true, Certainty.INFERRED);
    }

    /** A record that was started twice holds two slots, and one of them can outlive it. */
    private void slotReleased(TrackedService track, String why) {
        Point point = recorder.note(track, EventType.SEEN, Basis.OBSERVED, why).point;
        if (!track.hasEnded()) {
            track.started.set(point, true, Certainty.INFERRED);
            if (!track.endWouldBeLogged()) {
                track.alive.set(point, true, Certainty.INFERRED);
            }
        }
    }

    private void overran(TrackedService track, String why) {
        TrackedEvent earlier = track.recent(EventType.TIMEOUT, context.now(), SAME_STEP_MS);
        if (earlier != null && earlier.why.equals(why)) {
            recorder.confirm(earlier, why);
        } else {
            recorder.observe(track, EventType.TIMEOUT, why);
            context.assumeRunning(track);
        }
    }
}
