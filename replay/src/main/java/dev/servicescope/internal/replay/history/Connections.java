package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.evidence.DumpedService;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.engine.BindFlag;
import dev.servicescope.internal.replay.engine.ConnectionRecord;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Follows ConnectionRecords, which only dumps and traces show. */
final class Connections {
    private final Scene scene;
    private final Ledger ledger;
    private final Model model;
    private final Calls calls;
    private final Projection projection;

    Connections(Scene scene, Calls calls, Projection projection) {
        this.scene = scene;
        this.ledger = scene.ledger;
        this.model = scene.model;
        this.calls = calls;
        this.projection = projection;
    }

    void bound(Track track, TraceEvidence.Call call) {
        Entry entry = ledger.observe(track, EventType.BOUND, clientOf(call) + " binds to it.");
        Binding binding = new Binding(entry.point);
        binding.known.set(
                entry.point,
                new ServiceState.Connection(
                        null, call.client(), null, call.time(), Basis.OBSERVED, List.of(call.quote())),
                Certainty.SEEN);
        track.bindings.add(binding);
        projection.follow(calls.bind(track, client(call.clientPid(), call.client())), binding);
    }

    void unbound(Track track, TraceEvidence.Call call) {
        Entry entry = ledger.observe(track, EventType.UNBOUND, clientOf(call) + " unbinds from it.");
        for (Binding binding : track.bindings) {
            ServiceState.Connection known = binding.known.latest();
            if (binding.to == null && known != null && Objects.equals(known.client(), call.client())) {
                close(binding, entry.point);
                return;
            }
        }
    }

    /** Makes the track's connections those of a dump. One that was known before goes on; a new one has no bind time. */
    void restore(Track track, List<DumpedService.Connection> dumped, Point point) {
        Map<String, Deque<Binding>> open = new LinkedHashMap<>();
        for (Binding binding : track.bindings) {
            ServiceState.Connection known = binding.known.latest();
            if (binding.to == null && known != null) {
                open.computeIfAbsent(key(known.record(), known.client()), key -> new ArrayDeque<>())
                        .add(binding);
            }
        }
        for (DumpedService.Connection connection : dumped) {
            Binding binding = take(open, key(connection.record(), connection.client()));
            binding = binding != null ? binding : take(open, key(null, connection.client()));
            if (binding == null) {
                binding = new Binding(point);
                track.bindings.add(binding);
            }
            restore(track, binding, connection, point);
        }
        open.values().forEach(gone -> gone.forEach(binding -> close(binding, point)));
    }

    private void restore(Track track, Binding binding, DumpedService.Connection dumped, Point point) {
        ServiceState.Connection earlier = binding.known.latest();
        Long flags = dumped.flags();
        binding.known.set(
                point,
                new ServiceState.Connection(
                        dumped.record(),
                        dumped.client(),
                        flags == null ? null : BindFlag.names(flags, scene.rules.api()),
                        earlier == null ? null : earlier.boundAt(),
                        Basis.OBSERVED,
                        List.of(dumped.quote())),
                Certainty.SEEN);
        disconnect(binding);
        ProcessRecord client = client(dumped.clientPid(), dumped.client());
        long bits = flags == null ? BindFlag.AUTO_CREATE.bit() : flags;
        projection.follow(model.corrections.connect(client, model.recordOf(track), model.newKey(), bits), binding);
    }

    private void close(Binding binding, Point point) {
        binding.to = point;
        disconnect(binding);
    }

    private void disconnect(Binding binding) {
        ConnectionRecord connection = binding.modelled;
        if (connection != null) {
            model.quietly(() -> model.corrections.disconnect(connection));
        }
    }

    private ProcessRecord client(@Nullable Integer pid, @Nullable String name) {
        Host host = pid == null || pid <= 0 ? null : scene.hosts.meant(pid, name, scene.now());
        if (host == null || host.ended != null) {
            return model.someone;
        }
        ProcessRecord process = model.adopt(host, null);
        model.engine.attach(process);
        return process;
    }

    private static String clientOf(TraceEvidence.Call call) {
        return Objects.requireNonNullElse(call.client(), "A client");
    }

    private static String key(@Nullable String record, @Nullable String client) {
        return record != null ? record : "client " + client;
    }

    private static @Nullable Binding take(Map<String, Deque<Binding>> open, String key) {
        Deque<Binding> bindings = open.get(key);
        return bindings == null ? null : bindings.poll();
    }
}
