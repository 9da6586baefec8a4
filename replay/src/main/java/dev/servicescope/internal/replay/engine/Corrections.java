package dev.servicescope.internal.replay.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the engine into a state that a device was seen in, whatever led there. None of this is Android's behaviour. */
public final class Corrections {
    private final Engine engine;

    public Corrections(Engine engine) {
        this.engine = engine;
    }

    /** A record that no call has asked for. */
    public ServiceRecord adopt(ServiceInfo info) {
        engine.declare(info);
        return engine.registry.obtain(info, 0, true);
    }

    /** The process of that name, if one is running or launching. */
    public @Nullable ProcessRecord process(String packageName, String name) {
        return engine.uid(packageName, 0).slot(name).process;
    }

    /** The process exists, however long it takes to attach. */
    public void confirmLaunch(ProcessRecord process) {
        VirtualClock.cancel(process.attachTimer);
    }

    /** The service waits for its process to attach, and no longer for a restart. */
    public void await(ServiceRecord service) {
        engine.restarts.cancel(service);
        service.slot.pending.add(service);
    }

    /** The service already runs in that process. */
    public void place(ServiceRecord service, ProcessRecord host) {
        engine.restarts.cancel(service);
        service.slot.pending.remove(service);
        engine.lifecycle.place(service, host);
    }

    /** What a bind with AUTO_CREATE does to a service. */
    public void bringUp(ServiceRecord service) {
        engine.restarts.cancel(service);
        engine.lifecycle.bringUp(service, false, true);
    }

    /** The service has lost its process, and nothing is decided about its return. */
    public void evict(ServiceRecord service) {
        ProcessRecord host = service.process;
        if (host != null) {
            engine.executions.clear(service, host);
            host.services.remove(service);
            service.process = null;
            engine.bindings.hostDied(service);
        }
    }

    public void scheduleRestart(ServiceRecord service, long delayMs) {
        service.slot.pending.remove(service);
        service.restartDelayMs = delayMs;
        engine.restarts.schedule(service, engine.now() + delayMs);
    }

    /** @param stopIfKilled it is not sticky */
    public void setStarted(ServiceRecord service, boolean started, boolean stopIfKilled) {
        service.startRequested = started;
        service.stopIfKilled = stopIfKilled;
    }

    public void setForeground(ServiceRecord service, boolean foreground) {
        service.foreground = foreground;
    }

    /** The service no longer owes startForeground. */
    public void clearForegroundRequired(ServiceRecord service) {
        service.foregroundRequired = false;
        engine.foregrounds.disarm(service);
    }

    /** A connection whose bind is past. */
    public ConnectionRecord connect(ProcessRecord client, ServiceRecord service, String name, long flags) {
        return engine.bindings.connect(client, service, Intent.of(service.component()), name, flags);
    }

    /** Drops a connection, and leaves its service as it is. */
    public void disconnect(ConnectionRecord connection) {
        if (connection.client().connections.contains(connection)) {
            engine.bindings.disconnect(connection);
        }
    }

    /** Ends the record, whatever still needs it. */
    public void remove(ServiceRecord service) {
        clearForegroundRequired(service);
        List.copyOf(service.connections).forEach(engine.bindings::disconnect);
        engine.lifecycle.bringDown(service);
    }
}
