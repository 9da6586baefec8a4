package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.replay.engine.Rules.Trait;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binding and unbinding: when onBind, onRebind and onUnbind are due, and when clients hear of a binder. */
final class Bindings {
    private final Engine engine;
    private long bindersMade;

    Bindings(Engine engine) {
        this.engine = engine;
    }

    @Nullable
    Refusal bind(ProcessRecord client, ServiceRecord service, Intent intent, String name, long flags) {
        boolean foreground = client.priority().foreground();
        boolean review = engine.admission.awaitsReview(service.uid);
        if (review && !foreground) {
            return Refusal.PERMISSION_REVIEW;
        }
        service.awaitsReview |= review;
        engine.restarts.overtake(service, client.uid);
        ConnectionRecord connection = connect(client, service, intent, name, flags);
        if (BindFlag.AUTO_CREATE.in(flags)) {
            Refusal refusal = engine.lifecycle.bringUp(service, intent.fromBackground(), foreground);
            if (refusal != null) {
                // bindService returns false where startService throws. The dead connection stays until it is unbound.
                return refusal == Refusal.BAD_PROCESS ? Refusal.BAD_PROCESS_FOR_BIND : Refusal.USER_STOPPED_FOR_BIND;
            }
        }
        engine.foregrounds.grantByBind(service, client.uid);
        IntentBindRecord binding = connection.owner.binding;
        if (service.process != null && binding.received) {
            announce(connection, binding.binder, false);
            if (binding.doRebind && binding.clients.size() == 1) {
                request(binding, foreground, true);
            }
        } else {
            request(binding, foreground, false);
        }
        engine.backgroundStarts.release(service);
        return null;
    }

    /** Files a connection in the records, and does nothing more. */
    ConnectionRecord connect(ProcessRecord client, ServiceRecord service, Intent intent, String name, long flags) {
        IntentBindRecord binding =
                service.bindings.computeIfAbsent(intent.filter(), filter -> new IntentBindRecord(service, intent));
        AppBindRecord owner = binding.clients.computeIfAbsent(client, process -> new AppBindRecord(binding, process));
        ConnectionRecord connection = new ConnectionRecord(owner, name, flags);
        owner.connections.add(connection);
        service.connections.add(connection);
        service.autoCreateConnections += BindFlag.AUTO_CREATE.in(flags) ? 1 : 0;
        client.connections.add(connection);
        client.connectionsByName
                .computeIfAbsent(name, key -> new ArrayList<>(1))
                .add(connection);
        engine.report(new Event.Bound(connection));
        return connection;
    }

    /** Takes a connection out of the records, and does nothing more. */
    void disconnect(ConnectionRecord connection) {
        AppBindRecord owner = connection.owner;
        ServiceRecord service = connection.service();
        owner.connections.remove(connection);
        if (owner.connections.isEmpty()) {
            owner.binding.clients.remove(owner.client);
        }
        service.connections.remove(connection);
        service.autoCreateConnections -= BindFlag.AUTO_CREATE.in(connection.flags) ? 1 : 0;
        owner.client.connections.remove(connection);
        owner.client.connectionsByName.computeIfPresent(connection.name, (name, same) -> {
            same.remove(connection);
            return same.isEmpty() ? null : same;
        });
        engine.report(new Event.Unbound(connection));
    }

    boolean unbind(ProcessRecord client, String name) {
        List<ConnectionRecord> connections = List.copyOf(client.connectionsByName.getOrDefault(name, List.of()));
        connections.forEach(this::unbind);
        return !connections.isEmpty();
    }

    void unbind(ConnectionRecord connection) {
        disconnect(connection);
        if (connection.serviceDead) {
            return;
        }
        ServiceRecord service = connection.service();
        IntentBindRecord binding = connection.owner.binding;
        if (binding.clients.isEmpty() && sendUnbind(binding)) {
            binding.doRebind = false;
        }
        if (engine.rules.has(Trait.UNBIND_CANCELS_LAUNCH)
                && (service.connections.isEmpty() || !engine.rules.has(Trait.ONLY_LAST_UNBIND_CANCELS_LAUNCH))
                && !(service.startRequested && engine.rules.has(Trait.STARTED_SERVICE_KEEPS_ITS_LAUNCH))) {
            // Up to API 35 even a started service loses its place, and then waits for the next call that brings it up.
            service.slot.pending.remove(service);
        }
        if (BindFlag.AUTO_CREATE.in(connection.flags)) {
            engine.lifecycle.bringDownIfUnneeded(service);
        }
    }

    void request(IntentBindRecord binding, boolean foreground, boolean rebind) {
        ProcessRecord host = binding.service.process;
        if (host == null || binding.clients.isEmpty() || (binding.requested && !rebind)) {
            return;
        }
        binding.requested |= !rebind;
        binding.hasBound = true;
        binding.doRebind = false;
        engine.executions.send(new Command.Bind(host, binding.service, binding.intent, rebind), foreground);
    }

    void published(Command.Bind bind, boolean hasBinder) {
        IntentBindRecord binding = bind.service().bindings.get(bind.intent().filter());
        if (binding == null || binding.received) {
            return;
        }
        binding.binder = hasBinder ? new Command.Binder(bind.process(), ++bindersMade) : null;
        binding.requested = true;
        binding.received = true;
        for (AppBindRecord client : binding.clients.values()) {
            client.connections.forEach(connection -> announce(connection, binding.binder, false));
        }
    }

    /** onUnbind returned true. A client that came in the meantime gets its onRebind now. */
    void wantsRebind(Command.Unbind unbind) {
        IntentBindRecord binding = unbind.service().bindings.get(unbind.intent().filter());
        if (binding == null) {
            return;
        }
        if (binding.clients.isEmpty() || unbind.service().destroyed) {
            binding.doRebind = true;
        } else {
            request(
                    binding,
                    binding.clients.keySet().stream()
                            .anyMatch(client -> client.priority().foreground()),
                    true);
        }
    }

    /** The record is going: its clients hear that their bindings died, and the service gets the onUnbinds it is owed. */
    void sever(ServiceRecord service) {
        for (ConnectionRecord connection : service.connections) {
            connection.serviceDead = true;
            announce(connection, null, true);
        }
        service.bindings.values().forEach(this::sendUnbind);
        if (!engine.rules.has(Trait.BINDING_OUTLIVES_RECORD)) {
            service.bindings.clear();
        }
    }

    /** The connections stay, and a restarted service is bound afresh. */
    void hostDied(ServiceRecord service) {
        for (IntentBindRecord binding : service.bindings.values()) {
            binding.binder = null;
            binding.requested = false;
            binding.received = false;
            binding.hasBound = false;
        }
    }

    void reviewed(UidRecord uid) {
        for (ServiceRecord service : List.copyOf(uid.services.values())) {
            boolean waited = service.awaitsReview;
            service.awaitsReview = false;
            if (waited && service.pending()) {
                engine.lifecycle.bringUp(service, false, true);
            }
        }
    }

    private boolean sendUnbind(IntentBindRecord binding) {
        ProcessRecord host = binding.service.process;
        if (host == null || host.dead || !binding.hasBound) {
            return false;
        }
        binding.hasBound = false;
        engine.executions.send(new Command.Unbind(host, binding.service, binding.intent), false);
        return true;
    }

    private void announce(ConnectionRecord connection, Command.@Nullable Binder binder, boolean dead) {
        engine.send(new Command.Connected(connection.client(), connection.service(), connection, binder, dead));
    }
}
