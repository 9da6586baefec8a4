package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.replay.engine.Event.Change;
import org.jspecify.annotations.Nullable;

/** Takes a record up into a process, and down again once nothing needs it. */
final class Lifecycle {
    private final Engine engine;

    Lifecycle(Engine engine) {
        this.engine = engine;
    }

    /** Gets the service running, or on its way. One that waits for its restart keeps waiting. */
    @Nullable
    Refusal bringUp(ServiceRecord service, boolean fromBackground, boolean foreground) {
        if (service.process != null) {
            engine.starts.deliver(service, service.process, foreground);
            return null;
        }
        if (service.restarting()) {
            return null;
        }
        engine.backgroundStarts.leaveQueue(service);
        if (!engine.registry.running(service.uid.user)) {
            bringDown(service);
            return Refusal.USER_STOPPED;
        }
        ProcessRecord host = service.slot.process;
        if (host != null && host.attached && !host.isolated) {
            launch(service, host, foreground);
            return null;
        }
        if (host == null && !service.awaitsReview && !engine.processes.launchFor(service, fromBackground)) {
            bringDown(service);
            return Refusal.BAD_PROCESS;
        }
        if (service.foregroundRequired) {
            service.uid.mayGoForegroundUntilMs = engine.now() + engine.rules.get(Rules.Limit.START_FOREGROUND);
        }
        if (service.slot.pending.add(service)) {
            engine.report(service, Change.PENDING);
        }
        applyDelayedStop(service);
        return null;
    }

    /** Sends the service to a process, with the bindings and starts that have been waiting. */
    void launch(ServiceRecord service, ProcessRecord host, boolean foreground) {
        place(service, host);
        engine.executions.send(new Command.Create(host, service), foreground);
        service.bindings.values().forEach(binding -> engine.bindings.request(binding, foreground, false));
        if (service.startRequested && service.callStart && service.pendingStarts.isEmpty()) {
            service.pendingStarts.add(new StartItem(++service.lastStartId, null, false));
        }
        engine.starts.deliver(service, host, foreground);
        engine.backgroundStarts.leaveQueue(service);
        applyDelayedStop(service);
    }

    /** Files the service under a process, and sends nothing. */
    void place(ServiceRecord service, ProcessRecord host) {
        service.process = host;
        service.launchedMs = engine.now();
        host.services.add(service);
        engine.report(service, Change.LAUNCHED);
    }

    /** A service whose process is launching is sent to it first, and brought down then. */
    void bringDownIfUnneeded(ServiceRecord service) {
        if (!service.needed() && !service.pending()) {
            bringDown(service);
        }
    }

    void bringDown(ServiceRecord service) {
        if (service.destroyed) {
            return;
        }
        service.destroyed = true;
        engine.bindings.sever(service);
        engine.foregrounds.broughtDown(service);
        service.uid.services.remove(service.component());
        engine.restarts.cancel(service);
        service.slot.pending.remove(service);
        service.deliveredStarts.clear();
        service.pendingStarts.clear();
        ProcessRecord host = service.process;
        if (host != null) {
            host.services.remove(service);
        }
        if (host != null && !host.dead) {
            service.destroying = true;
            engine.executions.send(new Command.Destroy(host, service), false);
        }
        engine.report(service, Change.DESTROYED);
        engine.backgroundStarts.release(service);
    }

    private void applyDelayedStop(ServiceRecord service) {
        if (service.delayedStop) {
            service.delayedStop = false;
            if (service.startRequested) {
                engine.starts.stop(service);
            }
        }
    }
}
