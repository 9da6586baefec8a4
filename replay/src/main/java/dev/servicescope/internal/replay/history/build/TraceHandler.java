package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replays the calls and callbacks that a trace shows. */
final class TraceHandler {
    private static final Map<String, EventType> CALLBACKS = Stream.of(EventType.values())
            .filter(type -> type.id().startsWith("on"))
            .collect(Collectors.toUnmodifiableMap(EventType::id, type -> type));

    private final ReplayContext context;
    private final EventRecorder recorder;
    private final AppCalls calls;
    private final ConnectionHandler connections;
    private final ForegroundDeadlines deadlines;
    private final ExecutionDeadlines executions;

    TraceHandler(
            ReplayContext context,
            AppCalls calls,
            ConnectionHandler connections,
            ForegroundDeadlines deadlines,
            ExecutionDeadlines executions) {
        this.context = context;
        this.recorder = context.recorder;
        this.calls = calls;
        this.connections = connections;
        this.deadlines = deadlines;
        this.executions = executions;
    }

    void apply(TraceEvidence evidence) {
        if (evidence instanceof TraceEvidence.Callback callback) {
            TrackedService track = ran(callback);
            if (track != null) {
                executions.traced(track, callback);
            }
        } else if (evidence instanceof TraceEvidence.Call call) {
            call(call);
        } else if (evidence instanceof TraceEvidence.AppStart start) {
            context.hosts.meant(start.pid(), start.process(), context.now());
        }
    }

    /** Records a callback, and returns its service; null where that is not named. */
    @Nullable
    TrackedService ran(TraceEvidence.Callback callback) {
        EventType type = CALLBACKS.getOrDefault(callback.callback(), EventType.SEEN);
        TrackedProcess host = context.hosts.meant(callback.pid(), callback.process(), context.now());
        Long queued = callback.queuedMicros();
        String why = callback.callback() + (callback.startId() == null ? "" : " for start " + callback.startId())
                + " runs in " + host.label()
                + (queued == null || queued < 1_000
                        ? "."
                        : ", after " + Durations.of(queued / 1_000) + " in the queue.");
        if (callback.component() == null) {
            recorder.note(context.directory.recordless(null, host.name), type, Basis.OBSERVED, why).durationMicros =
                    callback.durationMicros();
            return null;
        }
        TrackedService track = trackOf(ServiceName.of(callback.component()), type, host);
        TrackedEvent entry = recorder.observe(track, type, why);
        entry.durationMicros = callback.durationMicros();
        context.host(track, host, entry.point, Certainty.SEEN);
        track.executing.set(entry.point, callback.callback(), Certainty.WATCHED);
        if (entry.durationMicros != null) {
            track.executing.set(
                    recorder.pointAt(context.now().plusMicros(entry.durationMicros)), null, Certainty.INFERRED);
        }
        if (type == EventType.ON_START_COMMAND && !track.hasEnded() && track.started.latest() == null) {
            track.started.set(entry.point, true, Certainty.INFERRED);
        } else if (type == EventType.ON_DESTROY) {
            context.end(track, Basis.INFERRED, "onDestroy runs, so the record has ended.");
        }
        return track;
    }

    /** A callback can run after its record has ended, and a second onCreate in one process is of a new record. */
    private TrackedService trackOf(ServiceName name, EventType type, TrackedProcess host) {
        TrackedService ended = context.directory.justEnded(name, context.now(), ExecutionDeadlines.LONGEST_MS);
        if (ended != null
                && ended.recent(EventType.ON_DESTROY, context.now(), Long.MAX_VALUE) == null
                && (type != EventType.ON_CREATE || ended.createdInPid == null)) {
            return ended;
        }
        TrackedService track = context.track(name, host.name);
        if (type == EventType.ON_CREATE && Objects.equals(track.createdInPid, host.pid)) {
            context.endUnnoticed(track, "It is created again in the same process, so it had ended.");
            track = context.track(name, host.name);
        }
        if (type == EventType.ON_CREATE) {
            track.createdInPid = host.pid;
        }
        return track;
    }

    private void call(TraceEvidence.Call call) {
        ServiceName name = ServiceName.of(call.component());

        if (call.component() == null) {
            return;
        }
        String caller = Objects.requireNonNullElse(call.client(), "An app");
        TrackedService live = context.directory.live(name, null);
        switch (call.api()) {
            case START_SERVICE ->
                calls.start(
                        name,
                        new AppCalls.Start(false, call.client(), Basis.OBSERVED, caller + " calls startService."));
            case START_FOREGROUND_SERVICE ->
                calls.start(
                        name,
                        new AppCalls.Start(
                                true, call.client(), Basis.OBSERVED, caller + " calls startForegroundService."));
            case START_FOREGROUND -> calls.startForeground(context.track(name, null), Certainty.SEEN);
            case BIND_SERVICE -> connections.bound(calls.reach(name), call);
            case UNBIND_SERVICE -> connections.unbound(context.trackOrEnded(name, ProcessHandler.SAME_STEP_MS), call);
            case STOP_FOREGROUND ->
                calls.stopForeground(context.trackOrEnded(name, ProcessHandler.SAME_STEP_MS), Certainty.SEEN);
            case EXECUTION_TIMEOUT -> {
                // The timer also fires when it is merely set again.
            }
            case STOP_SERVICE -> {
                // Apps stop services that are not running all the time.
                if (live != null) {
                    calls.stop(live, caller + " stops it.");
                }
            }
            case FOREGROUND_TIMEOUT -> deadlines.fired(context.trackOrEnded(name, ProcessHandler.SAME_STEP_MS), call);
        }
    }
}
