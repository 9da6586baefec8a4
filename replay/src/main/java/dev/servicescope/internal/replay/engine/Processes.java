package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.replay.engine.Event.Change;
import dev.servicescope.internal.replay.engine.Event.ProcessChange;
import dev.servicescope.internal.replay.engine.Rules.Limit;
import dev.servicescope.internal.replay.engine.Rules.Trait;
import java.util.List;
import java.util.Set;

/** A process's launch, attach, crash and death, and what each means for its services. */
final class Processes {
    private final Engine engine;
    private long processesMade;

    Processes(Engine engine) {
        this.engine = engine;
    }

    ProcessRecord open(UidRecord uid, String name) {
        ProcessSlot slot = uid.slot(name);
        return slot.process != null ? slot.process : create(uid, name, slot, false);
    }

    /** False when the process is bad, which holds only against intents sent from the background. */
    boolean launchFor(ServiceRecord service, boolean fromBackground) {
        ProcessSlot slot = service.slot;
        if (fromBackground && slot.bad) {
            return false;
        }
        ProcessRecord process =
                create(service.uid, service.info.process(), slot, service.info.is(ServiceInfo.Attribute.ISOLATED));
        if (!fromBackground) {
            slot.bad = false;
            slot.forgetCrashes();
        }
        process.attachTimer = engine.clock.after(engine.rules.get(Limit.ATTACH), () -> attachTimedOut(process));
        engine.apps.launch(process);
        return true;
    }

    void bindApplication(ProcessRecord process) {
        if (!process.attached && !process.dead) {
            VirtualClock.cancel(process.attachTimer);
            process.attachTimer = engine.clock.after(
                    engine.rules.get(Limit.APPLICATION_START),
                    () -> engine.report(new Event.ProcessChanged(process, ProcessChange.START_TIMED_OUT)));
        }
    }

    void attach(ProcessRecord process) {
        if (process.attached || process.dead) {
            return;
        }
        VirtualClock.cancel(process.attachTimer);
        process.attached = true;
        engine.report(new Event.ProcessChanged(process, ProcessChange.ATTACHED));
        Set<ServiceRecord> pending = process.slot.pending;
        while (!pending.isEmpty()) {
            ServiceRecord service = pending.iterator().next();
            pending.remove(service);
            engine.lifecycle.launch(service, process, service.createdFromForeground);
            if (service.destroyed) {
                // A delayed stop has just brought it down, and Android does so again. The app ignores the second call.
                engine.executions.send(new Command.Destroy(process, service), false);
            }
            engine.lifecycle.bringDownIfUnneeded(service);
        }
        engine.restarts.processAttached(process.slot);
    }

    void crash(ProcessRecord process) {
        if (process.dead) {
            return;
        }
        long interval = engine.rules.get(Limit.CRASH_INTERVAL);
        boolean backsOff = engine.rules.has(Trait.CRASH_BACK_OFF);
        boolean important = process.priority() == Priority.FOREGROUND;
        boolean worthAnotherTry = false;
        for (ServiceRecord service : process.services) {
            service.crashCount = backsOff && engine.now() > service.launchedMs + interval ? 1 : service.crashCount + 1;
            worthAnotherTry |= backsOff
                    && service.crashCount < engine.rules.get(Limit.SERVICE_CRASHES)
                    && (service.foreground || important);
        }
        boolean bad = crashesTooOften(process.slot) && !process.isolated && !process.uid.app.persistent();
        process.slot.lastCrashMs = engine.now();
        if (bad) {
            process.slot.forgetCrashes();
            process.slot.bad = true;
            engine.report(new Event.ProcessChanged(process, ProcessChange.MARKED_BAD));
        }
        die(process, !bad || worthAnotherTry);
    }

    private boolean crashesTooOften(ProcessSlot slot) {
        long now = engine.now();
        if (slot.crashesInWindow == 0 || now > slot.crashWindowStartMs + engine.rules.get(Limit.PROCESS_CRASH_WINDOW)) {
            slot.crashWindowStartMs = now;
            slot.crashesInWindow = 0;
        }
        boolean quickly = slot.lastCrashMs != null && now < slot.lastCrashMs + engine.rules.get(Limit.CRASH_INTERVAL);
        return slot.crashesInWindow++ >= engine.rules.get(Limit.PROCESS_CRASHES) || quickly;
    }

    void die(ProcessRecord process, boolean mayRestart) {
        if (process.dead) {
            return;
        }
        retire(process);
        List.copyOf(process.connections).forEach(engine.bindings::unbind);
        for (ServiceRecord service : List.copyOf(process.executing)) {
            engine.executions.clear(service, process);
            service.destroying = false;
            service.process = null;
        }
        List<ServiceRecord> services = List.copyOf(process.services);
        process.services.clear();
        for (ServiceRecord service : services) {
            service.process = null;
            engine.bindings.hostDied(service);
            engine.report(service, Change.LOST_PROCESS);
        }
        for (ServiceRecord service : services) {
            if (mayRestart && engine.registry.running(service.uid.user)) {
                engine.restarts.afterDeath(service);
            } else {
                engine.lifecycle.bringDown(service);
            }
        }
        if (!mayRestart) {
            // These keep their records, and run again only when called.
            List.copyOf(process.slot.restarting).forEach(engine.restarts::cancel);
            process.slot.pending.clear();
        }
        release(process);
    }

    void forceStop(UidRecord uid) {
        for (ProcessRecord process : List.copyOf(uid.processes)) {
            die(process, engine.rules.has(Trait.FORCE_STOP_SCHEDULES_RESTARTS));
        }
        List<ServiceRecord> services = List.copyOf(uid.services.values());
        services.forEach(service -> engine.report(service, Change.FORCE_STOPPED));
        services.forEach(engine.lifecycle::bringDown);
        for (ProcessSlot slot : uid.slots.values()) {
            slot.forgetCrashes();
        }
    }

    private void attachTimedOut(ProcessRecord process) {
        engine.report(new Event.ProcessChanged(process, ProcessChange.ATTACH_TIMED_OUT));
        retire(process);
        release(process);
        // Bringing one down can free a background slot for another of the same process, which then goes too.
        Set<ServiceRecord> pending = process.slot.pending;
        while (!pending.isEmpty()) {
            ServiceRecord service = pending.iterator().next();
            pending.remove(service);
            engine.lifecycle.bringDown(service);
        }
    }

    private ProcessRecord create(UidRecord uid, String name, ProcessSlot slot, boolean isolated) {
        ProcessRecord process = new ProcessRecord(++processesMade, name, uid, slot, isolated);
        slot.process = process;
        uid.processes.add(process);
        engine.report(new Event.ProcessChanged(process, ProcessChange.LAUNCHED));
        return process;
    }

    private void retire(ProcessRecord process) {
        process.dead = true;
        process.top = false;
        VirtualClock.cancel(process.attachTimer);
        // A record keeps its isolated process unless it dies with the service in it, and then waits for it in vain.
        if (!process.isolated || !process.services.isEmpty()) {
            process.slot.process = null;
        }
        engine.report(new Event.ProcessChanged(process, ProcessChange.DIED));
    }

    private static void release(ProcessRecord process) {
        process.attached = false;
        process.uid.processes.remove(process);
    }
}
