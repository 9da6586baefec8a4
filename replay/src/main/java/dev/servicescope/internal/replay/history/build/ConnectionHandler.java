package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.DumpedService;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.engine.BindFlag;
import dev.servicescope.internal.replay.engine.ConnectionRecord;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.ServiceState;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.Series;
import dev.servicescope.internal.replay.history.store.TrackedConnection;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows ConnectionRecords, which only dumps and traces show. */
final class ConnectionHandler {
    private final ReplayContext context;
    private final EventRecorder recorder;
    private final EngineDriver driver;
    private final AppCalls calls;
    private final EngineListener listener;

    ConnectionHandler(ReplayContext context, AppCalls calls, EngineListener listener) {
        this.context = context;
        this.recorder = context.recorder;
        this.driver = context.driver;
        this.calls = calls;
        this.listener = listener;
    }

    void bound(TrackedService track, TraceEvidence.Call call) {
        TrackedEvent entry = recorder.observe(track, EventType.BOUND, clientOf(call) + " binds to it.");
        TrackedConnection binding = new TrackedConnection(entry.point);
        binding.known.set(
                entry.point,
                new ServiceState.Connection(
                        null, call.client(), null, call.time(), null, Basis.OBSERVED, List.of(call.quote())),
                Certainty.SEEN);
        track.bindings.add(binding);
        listener.follow(calls.bind(track, client(call.clientPid(), call.client())), binding);
    }

    /** The connection that a job's run implies. */
    TrackedConnection boundBySystem(TrackedService track, Point point) {
        TrackedConnection binding = new TrackedConnection(point);
        binding.known.set(
                point,
                new ServiceState.Connection(
                        null, "system", null, point.time(), null, Basis.INFERRED, List.of(recorder.quote())),
                Certainty.INFERRED);
        track.bindings.add(binding);
        listener.follow(calls.bind(track, driver.someone), binding);
        return binding;
    }

    void unbound(TrackedService track, TraceEvidence.Call call) {
        TrackedEvent entry = recorder.observe(track, EventType.UNBOUND, clientOf(call) + " unbinds from it.");
        for (TrackedConnection binding : track.bindings) {
            ServiceState.Connection known = binding.known.latest();
            if (binding.to == null && known != null && Objects.equals(known.client(), call.client())) {
                close(binding, entry.point);
                return;
            }
        }
    }

    /** Makes the tracked service's connections those of a dump. One that was known before goes on; a new one has no bind time, only bounds. */
    void restore(TrackedService track, DumpedService service, Point point, boolean dated) {
        Map<String, Deque<TrackedConnection>> open = new LinkedHashMap<>();
        for (TrackedConnection binding : track.bindings) {
            ServiceState.Connection known = binding.known.latest();
            if (binding.to == null && known != null) {
                open.computeIfAbsent(key(known.record(), known.client()), key -> new ArrayDeque<>())
                        .add(binding);
            }
        }
        for (DumpedService.Connection connection : service.connections()) {
            TrackedConnection binding = take(open, key(connection.record(), connection.client()));
            binding = binding != null ? binding : take(open, key(null, connection.client()));
            if (binding == null) {
                binding = dated && point.time().timed()
                        ? bounded(track, service, connection, point)
                        : new TrackedConnection(point);
                track.bindings.add(binding);
            }
            restore(track, binding, connection, point);
        }
        open.values().forEach(gone -> gone.forEach(binding -> close(binding, point)));
    }

    /**
     * A connection is no older than its record or its client's process. A bind with AUTO_CREATE moves the record's last
     * activity, so such a connection was there by then, and has been ever since.
     */
    private TrackedConnection bounded(
            TrackedService track, DumpedService service, DumpedService.Connection dumped, Point point) {
        TrackedProcess client = dumped.clientPid() == null ? null : context.hosts.running(dumped.clientPid());
        Series.Change<Boolean> made = track.identified.changes().isEmpty() || service.createTimeMs() == null
                ? null
                : track.identified.changes().get(0);
        Moment earliest = Stream.of(
                        client == null ? null : client.started,
                        made == null ? null : made.from().time())
                .filter(time -> time != null && time.compareTo(point.time()) <= 0)
                .max(Comparator.naturalOrder())
                .orElse(null);
        Long activeMs = service.lastActivityMs();
        boolean autoCreate = dumped.flags() != null && BindFlag.AUTO_CREATE.in(dumped.flags());
        Moment latest =
                autoCreate && activeMs != null && activeMs < 0 ? point.time().plusMillis(activeMs) : point.time();
        latest = earliest != null && earliest.compareTo(latest) > 0 ? earliest : latest;
        Point from = latest.equals(point.time()) ? point : recorder.pointAt(latest);
        TrackedConnection binding = new TrackedConnection(from);
        binding.known.set(from, known(dumped, null, new ServiceState.Bounds(earliest, latest)), Certainty.INFERRED);
        return binding;
    }

    private ServiceState.Connection known(
            DumpedService.Connection dumped, @Nullable Moment boundAt, ServiceState.@Nullable Bounds bounds) {
        Long flags = dumped.flags();
        return new ServiceState.Connection(
                dumped.record(),
                dumped.client(),
                flags == null ? null : BindFlag.names(flags, context.rules.api()),
                boundAt,
                bounds,
                Basis.OBSERVED,
                List.of(dumped.quote()));
    }

    private void restore(
            TrackedService track, TrackedConnection binding, DumpedService.Connection dumped, Point point) {
        ServiceState.Connection earlier = binding.known.latest();
        Long flags = dumped.flags();
        binding.known.set(
                point,
                known(dumped, earlier == null ? null : earlier.boundAt(), earlier == null ? null : earlier.bounds()),
                Certainty.SEEN);
        disconnect(binding);
        ProcessRecord client = client(dumped.clientPid(), dumped.client());
        long bits = flags == null ? BindFlag.AUTO_CREATE.bit() : flags;
        listener.follow(driver.corrections.connect(client, driver.recordOf(track), driver.newKey(), bits), binding);
    }

    void close(TrackedConnection binding, Point point) {
        binding.to = point;
        disconnect(binding);
    }

    private void disconnect(TrackedConnection binding) {
        ConnectionRecord connection = binding.modelled;
        if (connection != null) {
            driver.quietly(() -> driver.corrections.disconnect(connection));
        }
    }

    private ProcessRecord client(@Nullable Integer pid, @Nullable String name) {
        TrackedProcess host = pid == null || pid <= 0 ? null : context.hosts.meant(pid, name, context.now());
        if (host == null || host.ended != null) {
            return driver.someone;
        }
        ProcessRecord process = driver.adopt(host, null);
        driver.engine.attach(process);
        return process;
    }

    private static String clientOf(TraceEvidence.Call call) {
        return Objects.requireNonNullElse(call.client(), "A client");
    }

    private static String key(@Nullable String record, @Nullable String client) {
        return record != null ? record : "client " + client;
    }

    private static @Nullable TrackedConnection take(Map<String, Deque<TrackedConnection>> open, String key) {
        Deque<TrackedConnection> bindings = open.get(key);
        return bindings == null ? null : bindings.poll();
    }
}
