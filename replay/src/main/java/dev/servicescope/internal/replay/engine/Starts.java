package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.replay.engine.Event.Change;
import dev.servicescope.internal.replay.engine.Rules.Trait;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starting and stopping: start items, their ids, and what onStartCommand's result means. */
final class Starts {
    private final Engine engine;

    Starts(Engine engine) {
        this.engine = engine;
    }

    @Nullable
    Refusal start(ProcessRecord caller, ServiceRecord service, Intent intent, boolean asForeground) {
        boolean callerForeground = caller.priority().foreground();
        boolean foreground = asForeground && engine.rules.has(Trait.START_FOREGROUND_DEADLINE);
        engine.foregrounds.grant(service, caller.uid);
        Refusal refusal = engine.admission.checkStart(caller.uid, service, foreground);
        if (refusal != null) {
            return refusal;
        }
        boolean oldTarget = service.uid.app.targetSdk() < 26 && engine.rules.has(Trait.OLD_TARGETS_OWE_NO_FOREGROUND);
        engine.restarts.overtake(service, caller.uid);
        service.startRequested = true;
        service.delayedStop = false;
        // Each start overwrites the duty, so a plain start cancels that of an earlier startForegroundService.
        service.foregroundRequired = foreground && !oldTarget && !engine.admission.foregroundIgnored(service.uid);
        service.pendingStarts.add(new StartItem(++service.lastStartId, intent, false));
        engine.report(service, Change.STARTED);

        Priority host = callerForeground || service.foregroundRequired ? Priority.TOP : hostPriority(service);
        if (host == Priority.CACHED && engine.backgroundStarts.delay(service)) {
            return null;
        }
        return proceed(service, intent.fromBackground(), callerForeground, !host.foreground());
    }

    /** Only a service that has yet to be sent to an unimportant process competes for a background slot. */
    private Priority hostPriority(ServiceRecord service) {
        if (service.process != null || !engine.registry.running(service.uid.user)) {
            return Priority.TOP;
        }
        ProcessRecord host = service.uid.slot(service.info.process()).process;
        return host == null ? Priority.CACHED : host.priority();
    }

    @Nullable
    Refusal proceed(ServiceRecord service, boolean fromBackground, boolean callerForeground, boolean takesSlot) {
        service.callStart = false;
        Refusal refusal = engine.lifecycle.bringUp(service, fromBackground, callerForeground);
        if (refusal != null) {
            return refusal;
        }
        if (takesSlot && service.startRequested) {
            engine.backgroundStarts.occupy(service);
        } else if (callerForeground || service.foregroundRequired) {
            engine.backgroundStarts.release(service);
        }
        return null;
    }

    /** Sends the waiting starts to the service's process. */
    void deliver(ServiceRecord service, ProcessRecord process, boolean foreground) {
        boolean several = service.pendingStarts.size() > 1;
        while (!service.pendingStarts.isEmpty()) {
            StartItem item = service.pendingStarts.remove();
            if (item.intent == null && several) {
                continue;
            }
            item.deliveredMs = engine.now();
            item.deliveryCount++;
            service.deliveredStarts.add(item);
            engine.executions.send(
                    new Command.Start(
                            process,
                            service,
                            item.id,
                            item.intent,
                            item.deliveryCount > 1,
                            item.doneExecutingCount > 0,
                            item.taskRemoved),
                    foreground);
            engine.foregrounds.armIfOwed(service);
        }
    }

    void finished(Command.Start start, StartResult result) {
        ServiceRecord service = start.service();
        StartItem item = delivered(service, start.startId(), start.taskRemoved());
        service.callStart = start.taskRemoved() || result != StartResult.STICKY_COMPAT;
        if (!start.taskRemoved() && result == StartResult.REDELIVER) {
            if (item != null) {
                item.deliveryCount = 0;
                item.doneExecutingCount++;
                service.stopIfKilled = true;
            }
            return;
        }
        service.deliveredStarts.remove(item);
        if (start.taskRemoved()) {
            return;
        }
        if (result != StartResult.NOT_STICKY) {
            service.stopIfKilled = false;
        } else if (start.startId() == service.lastStartId) {
            service.stopIfKilled = true;
        }
    }

    /** A service whose start is still delayed is started first, and then stopped. */
    void stop(ServiceRecord service) {
        if (service.delayed) {
            service.delayedStop = true;
        } else {
            stopNow(service);
        }
    }

    void stopSelf(ServiceRecord service, int startId) {
        if (startId >= 0) {
            StartItem last = delivered(service, startId, false);
            while (last != null && service.deliveredStarts.remove() != last) {
                // Finishing one start finishes all those before it.
            }
            if (startId != service.lastStartId) {
                return;
            }
        }
        stopNow(service);
    }

    void forget(ServiceRecord service) {
        if (service.startRequested) {
            service.startRequested = false;
            engine.report(service, Change.STOPPED);
        }
    }

    void removeTask(UidRecord uid) {
        for (ServiceRecord service : List.copyOf(uid.services.values())) {
            if (!service.startRequested) {
                continue;
            }
            if (service.info.is(ServiceInfo.Attribute.STOP_WITH_TASK)) {
                stop(service);
                continue;
            }
            int id = engine.rules.has(Trait.TASK_REMOVAL_KEEPS_START_ID) ? service.lastStartId : ++service.lastStartId;
            service.pendingStarts.add(new StartItem(id, new Intent(null, uid.app.packageName(), null, false), true));
            if (service.process != null) {
                deliver(service, service.process, true);
            }
        }
    }

    void stopIdle(UidRecord uid) {
        if (!engine.admission.limited(uid)) {
            return;
        }
        List<ServiceRecord> started =
                uid.services.values().stream().filter(ServiceRecord::started).toList();
        started.forEach(service -> engine.report(service, Change.STOPPED_IDLE));
        for (ServiceRecord service : started) {
            service.delayed = false;
            engine.backgroundStarts.release(service);
            stop(service);
        }
    }

    private void stopNow(ServiceRecord service) {
        engine.typeLimits.stopped(service);
        forget(service);
        service.callStart = false;
        engine.lifecycle.bringDownIfUnneeded(service);
    }

    private static @Nullable StartItem delivered(ServiceRecord service, int id, boolean taskRemoved) {
        for (StartItem item : service.deliveredStarts) {
            if (item.id == id && item.taskRemoved == taskRemoved) {
                return item;
            }
        }
        return null;
    }
}
