package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Replays the calls and callbacks that a trace shows. */
final class TraceSteps {
    private static final Map<String, EventType> CALLBACKS = Stream.of(EventType.values())
            .filter(type -> type.id().startsWith("on"))
            .collect(Collectors.toUnmodifiableMap(EventType::id, type -> type));

    private final Scene scene;
    private final Ledger ledger;
    private final Calls calls;
    private final Connections connections;
    private final ForegroundDeadlines deadlines;
    private final ExecutionDeadlines executions;

    TraceSteps(
            Scene scene,
            Calls calls,
            Connections connections,
            ForegroundDeadlines deadlines,
            ExecutionDeadlines executions) {
        this.scene = scene;
        this.ledger = scene.ledger;
        this.calls = calls;
        this.connections = connections;
        this.deadlines = deadlines;
        this.executions = executions;
    }

    void apply(TraceEvidence evidence) {
        if (evidence instanceof TraceEvidence.Callback callback) {
            callback(callback);
        } else if (evidence instanceof TraceEvidence.Call call) {
            call(call);
        } else if (evidence instanceof TraceEvidence.AppStart start) {
            scene.hosts.meant(start.pid(), start.process(), scene.now());
        }
    }

    private void callback(TraceEvidence.Callback callback) {
        EventType type = CALLBACKS.getOrDefault(callback.callback(), EventType.SEEN);
        Host host = scene.hosts.meant(callback.pid(), callback.process(), scene.now());
        Long queued = callback.queuedMicros();
        String why = callback.callback() + (callback.startId() == null ? "" : " for start " + callback.startId())
                + " runs in " + host.label()
                + (queued == null || queued < 1_000
                        ? "."
                        : ", after " + Durations.of(queued / 1_000) + " in the queue.");
        if (callback.component() == null) {
            ledger.note(scene.directory.recordless(null), type, Basis.OBSERVED, why).durationMicros =
                    callback.durationMicros();
            return;
        }
        Track track = trackOf(ServiceName.of(callback.component()), type, host);
        Entry entry = ledger.observe(track, type, why);
        entry.durationMicros = callback.durationMicros();
        executions.traced(track, callback);
        scene.host(track, host, entry.point, Certainty.SEEN);
        track.executing.set(entry.point, callback.callback(), Certainty.WATCHED);
        if (entry.durationMicros != null) {
            track.executing.set(ledger.pointAt(scene.now().plusMicros(entry.durationMicros)), null, Certainty.INFERRED);
        }
        if (type == EventType.ON_START_COMMAND && !track.hasEnded() && track.started.latest() == null) {
            track.started.set(entry.point, true, Certainty.INFERRED);
        } else if (type == EventType.ON_DESTROY) {
            scene.end(track, Basis.INFERRED, "onDestroy runs, so the record has ended.");
        }
    }

    /** A callback can run after its record has ended, and a second onCreate in one process is of a new record. */
    private Track trackOf(ServiceName name, EventType type, Host host) {
        Track ended = scene.directory.justEnded(name, scene.now(), ExecutionDeadlines.LONGEST_MS);
        if (ended != null
                && ended.recent(EventType.ON_DESTROY, scene.now(), Long.MAX_VALUE) == null
                && (type != EventType.ON_CREATE || ended.createdInPid == null)) {
            return ended;
        }
        Track track = scene.track(name, host.name);
        if (type == EventType.ON_CREATE && Objects.equals(track.createdInPid, host.pid)) {
            scene.endUnnoticed(track, "It is created again in the same process, so it had ended.");
            track = scene.track(name, host.name);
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
        Track live = scene.directory.live(name, null);
        switch (call.api()) {
            case START_SERVICE ->
                calls.start(
                        name, new Calls.Start(false, call.client(), Basis.OBSERVED, caller + " calls startService."));
            case START_FOREGROUND_SERVICE ->
                calls.start(
                        name,
                        new Calls.Start(
                                true, call.client(), Basis.OBSERVED, caller + " calls startForegroundService."));
            case START_FOREGROUND -> calls.startForeground(scene.track(name, null), Certainty.SEEN);
            case BIND_SERVICE -> connections.bound(calls.reach(name), call);
            case UNBIND_SERVICE -> connections.unbound(scene.trackOrEnded(name, ProcessSteps.SAME_STEP_MS), call);
            case STOP_FOREGROUND ->
                calls.stopForeground(scene.trackOrEnded(name, ProcessSteps.SAME_STEP_MS), Certainty.SEEN);
            case EXECUTION_TIMEOUT -> {
                // The timer also fires when it is merely set again.
            }
            case STOP_SERVICE -> {
                // Apps stop services that are not running all the time.
                if (live != null) {
                    calls.stop(live, caller + " stops it.");
                }
            }
            case FOREGROUND_TIMEOUT -> deadlines.fired(scene.trackOrEnded(name, ProcessSteps.SAME_STEP_MS));
        }
    }
}
