package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.replay.engine.Event.Change;
import dev.servicescope.internal.replay.engine.Rules.Limit;
import dev.servicescope.internal.replay.engine.Rules.Trait;
import java.util.LinkedHashSet;
import java.util.Set;

/** Whether and when a service comes back after its process died. */
final class Restarts {
    /** Keeps the arithmetic of an endless back-off within a long; it is over 30 years. */
    private static final long LONGEST_DELAY_MS = 1L << 40;

    private final Engine engine;
    private final RestartTimes times = new RestartTimes();
    private final Set<ServiceRecord> waiting = new LinkedHashSet<>();
    int memoryPressure;

    Restarts(Engine engine) {
        this.engine = engine;
    }

    void afterDeath(ServiceRecord service) {
        boolean persistent = service.uid.app.persistent();
        if (!persistent && service.crashCount >= engine.rules.get(Limit.SERVICE_CRASHES)) {
            engine.report(service, Change.CRASHED_TOO_MUCH);
            engine.lifecycle.bringDown(service);
            return;
        }
        int delivered = (int) service.deliveredStarts.stream()
                .filter(item -> item.intent != null)
                .count();
        int pendingBefore = service.pendingStarts.size();
        long unfinishedMs = persistent ? 0 : requeueStarts(service);
        boolean cancelled = !persistent && service.pendingStarts.size() - pendingBefore < delivered;
        boolean stops =
                service.startRequested && (service.stopIfKilled || cancelled) && service.pendingStarts.isEmpty();
        boolean dropped = stops && service.autoCreateConnections == 0;
        boolean decidedFirst = engine.rules.has(Trait.RESTART_DECIDED_FIRST);
        if (persistent) {
            service.restartDelayMs = 0;
            service.earliestRestartMs = 0;
            schedule(service, engine.now());
        } else if (!dropped || !decidedFirst) {
            service.earliestRestartMs = engine.now() + backOff(service, unfinishedMs);
            long time = times.firstFree(service.earliestRestartMs + pressureMs(), spacing());
            service.restartDelayMs = time - engine.now();
            schedule(service, time);
        }
        if (stops) {
            engine.starts.forget(service);
        }
        if (dropped) {
            engine.lifecycle.bringDown(service);
        }
    }

    /** Puts unfinished starts back in line, and returns how long the oldest has been out. */
    private long requeueStarts(ServiceRecord service) {
        long longest = 0;
        while (!service.deliveredStarts.isEmpty()) {
            StartItem item = service.deliveredStarts.removeLast();
            if (item.intent == null) {
                continue;
            }
            if (item.deliveryCount < engine.rules.get(Limit.START_DELIVERIES)
                    && item.doneExecutingCount < engine.rules.get(Limit.START_COMPLETIONS)) {
                service.pendingStarts.addFirst(item);
                longest = Math.max(longest, engine.now() - item.deliveredMs);
            } else {
                engine.report(service, Change.START_CANCELLED);
            }
        }
        return longest;
    }

    private long backOff(ServiceRecord service, long unfinishedMs) {
        long least = Math.max(engine.rules.get(Limit.RESTART), 2 * unfinishedMs);
        long resetAfter = Math.max(engine.rules.get(Limit.RESTART_RESET), 2 * unfinishedMs);
        if (service.restartDelayMs == 0) {
            return least;
        }
        if (service.crashCount > 1 && engine.rules.has(Trait.CRASH_BACK_OFF)) {
            return engine.rules.get(Limit.CRASH_RESTART) * (service.crashCount - 1);
        }
        if (engine.now() > service.launchedMs + resetAfter) {
            return least;
        }
        double grown = (double) service.restartDelayMs * engine.rules.get(Limit.RESTART_FACTOR);
        return Math.max(least, (long) Math.min(LONGEST_DELAY_MS, grown));
    }

    /** Sets the restart for that time, in place of any earlier plan. */
    void schedule(ServiceRecord service, long timeMs) {
        boolean moved = !waiting.add(service);
        if (moved) {
            times.remove(service.nextRestartMs);
        } else {
            service.slot.restarting.add(service);
            service.createdFromForeground = false;
            service.restartScheduledMs = engine.now();
        }
        if (engine.rules.has(Trait.RESTART_CANCELS_FOREGROUND_DEADLINE) && service.foregroundRequired) {
            engine.foregrounds.disarm(service);
        }
        service.nextRestartMs = timeMs;
        times.add(timeMs);
        setTimer(service, timeMs);
        engine.report(new Event.RestartScheduled(service, timeMs - engine.now(), moved));
    }

    /** A new start or bind does not wait for the restart. It also resets the back-off, unless an app calls itself. */
    void overtake(ServiceRecord service, UidRecord caller) {
        if (service.restartDelayMs != 0 && (cancel(service) || caller != service.uid)) {
            service.restartDelayMs = 0;
            service.launchedMs = 0;
        }
    }

    boolean cancel(ServiceRecord service) {
        VirtualClock.cancel(service.restartTimer);
        if (!waiting.remove(service)) {
            return false;
        }
        service.slot.restarting.remove(service);
        times.remove(service.nextRestartMs);
        return true;
    }

    /** A process that comes up for any reason gets its waiting services at once. */
    void processAttached(ProcessSlot slot) {
        slot.restarting.forEach(service -> setTimer(service, engine.now()));
    }

    private void setTimer(ServiceRecord service, long timeMs) {
        VirtualClock.cancel(service.restartTimer);
        service.restartTimer = engine.clock.at(timeMs, () -> {
            if (service.needed()) {
                cancel(service);
                engine.lifecycle.bringUp(service, false, service.createdFromForeground);
            }
        });
    }

    private long pressureMs() {
        return memoryPressure * engine.rules.get(Limit.RESTART_PRESSURE_STEP);
    }

    private long spacing() {
        return engine.rules.get(Limit.RESTART_SPACING) + pressureMs();
    }
}
