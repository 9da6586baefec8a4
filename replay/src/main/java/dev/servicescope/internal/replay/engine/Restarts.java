package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.replay.engine.Event.Change;
import dev.servicescope.internal.replay.engine.Rules.Limit;
import dev.servicescope.internal.replay.engine.Rules.Trait;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** Whether and when a service comes back after its process died. */
final class Restarts {
    /** Keeps the arithmetic of an endless back-off within a long; it is over 30 years. */
    private static final long LONGEST_DELAY_MS = 1L << 40;

    private static final Comparator<ServiceRecord> SOONEST_FIRST =
            Comparator.comparingLong(ServiceRecord::nextRestartMs);

    private final Engine engine;
    private final RestartTimes times = new RestartTimes();
    private final Set<ServiceRecord> waiting = new LinkedHashSet<>();
    private int memoryPressure;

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
        boolean cancelled = !persistent && service.deliveredStarts.stream().anyMatch(this::wornOut);
        long unfinishedMs = persistent ? 0 : requeueStarts(service);
        boolean isShort = engine.typeLimits.isShort(service.foregroundTypes);
        boolean finished = (service.stopIfKilled || cancelled) && service.pendingStarts.isEmpty();
        boolean stops = service.startRequested && (finished || isShort);
        boolean decidedFirst = engine.rules.has(Trait.RESTART_DECIDED_FIRST);
        boolean dropped = stops && service.autoCreateConnections == 0;
        if (!dropped || !decidedFirst) {
            schedule(service, persistent ? engine.now() : pickTime(service, unfinishedMs));
        }
        // Where the decision comes first, a bound service stays started although its last start was cancelled.
        if (dropped || (stops && (service.stopIfKilled || isShort || !decidedFirst))) {
            engine.starts.forget(service);
        }
        if (dropped) {
            engine.lifecycle.bringDown(service);
        }
    }

    private long pickTime(ServiceRecord service, long unfinishedMs) {
        service.earliestRestartMs = engine.now() + backOff(service, unfinishedMs);
        return waiting.isEmpty()
                ? Math.max(service.earliestRestartMs, engine.now() + pressureMs())
                : times.firstFree(service.earliestRestartMs, spacing());
    }

    private boolean wornOut(StartItem item) {
        return item.intent != null
                && (item.deliveryCount >= engine.rules.get(Limit.START_DELIVERIES)
                        || item.doneExecutingCount >= engine.rules.get(Limit.START_COMPLETIONS));
    }

    /** Puts unfinished starts back in line, and returns how long the oldest has been out. */
    private long requeueStarts(ServiceRecord service) {
        long longest = 0;
        while (!service.deliveredStarts.isEmpty()) {
            StartItem item = service.deliveredStarts.removeLast();
            if (wornOut(item)) {
                engine.report(service, Change.START_CANCELLED);
            } else if (item.intent != null) {
                service.pendingStarts.addFirst(item);
                longest = Math.max(longest, engine.now() - item.deliveredMs);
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
        boolean moved = waiting.remove(service);
        waiting.add(service);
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
        service.restartDelayMs = timeMs - engine.now();
        service.nextRestartMs = timeMs;
        times.add(timeMs);
        setTimer(service, timeMs);
        engine.report(new Event.RestartScheduled(service, timeMs - engine.now(), moved));
    }

    /** A new start or bind does not wait for the restart. It also resets the back-off, unless an app calls itself. */
    void overtake(ServiceRecord service, UidRecord caller) {
        if (service.restartDelayMs != 0 && (cancel(service) || caller != service.uid)) {
            service.restartDelayMs = 0;
            service.launchedMs = -LONGEST_DELAY_MS;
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
        if (!engine.rules.has(Trait.RESTARTS_CLOSE_RANKS)) {
            slot.restarting.forEach(service -> setTimer(service, engine.now()));
        } else if (!slot.restarting.isEmpty()) {
            slot.restarting.stream().sorted(SOONEST_FIRST).forEach(service -> setTimer(service, engine.now()));
            engine.clock.after(0, () -> replan(RestartPlan::closeRanks));
        }
    }

    void setMemoryPressure(int level) {
        long before = pressureMs();
        memoryPressure = level;
        if (pressureMs() != before) {
            replan(pressureMs() > before ? RestartPlan::spreadOut : RestartPlan::closeRanks);
        }
    }

    private void replan(BiConsumer<RestartPlan, List<ServiceRecord>> change) {
        List<ServiceRecord> inOrder = waiting.stream()
                .filter(service -> !service.uid.app.persistent())
                .sorted(SOONEST_FIRST)
                .toList();
        change.accept(new RestartPlan(this, engine.now(), pressureMs(), spacing()), inOrder);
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
