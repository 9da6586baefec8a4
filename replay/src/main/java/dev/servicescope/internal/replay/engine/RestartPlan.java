package dev.servicescope.internal.replay.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Moves the scheduled restarts when room comes free, or when memory pressure asks for more of it. */
final class RestartPlan {
    private final Restarts restarts;
    private final long now;
    private final long pressureMs;
    private final long spacing;

    RestartPlan(Restarts restarts, long now, long pressureMs, long spacing) {
        this.restarts = restarts;
        this.now = now;
        this.pressureMs = pressureMs;
        this.spacing = spacing;
    }

    /** Each restart joins the end of the unbroken run that begins now, unless its own back-off holds it later. */
    void closeRanks(List<ServiceRecord> inOrder) {
        Deque<Long> beyondRun = new ArrayDeque<>();
        long runEnd = now;
        for (ServiceRecord service : inOrder) {
            long time;
            if (service.earliestRestartMs >= runEnd + spacing) {
                time = Math.max(
                        service.earliestRestartMs, (beyondRun.isEmpty() ? runEnd : beyondRun.getLast()) + spacing);
                beyondRun.addLast(time);
            } else {
                time = runEnd == now ? soonest(service) : runEnd + spacing;
                beyondRun.addFirst(time);
            }
            while (!beyondRun.isEmpty() && beyondRun.getFirst() < runEnd + 2 * spacing) {
                runEnd = beyondRun.removeFirst();
            }
            restarts.schedule(service, time);
        }
    }

    void spreadOut(List<ServiceRecord> inOrder) {
        long last = now;
        for (ServiceRecord service : inOrder) {
            last = last == now ? soonest(service) : Math.max(service.nextRestartMs, last + spacing);
            service.restartDelayMs = last - now;
            if (last != service.nextRestartMs) {
                restarts.schedule(service, last);
            }
        }
    }

    private long soonest(ServiceRecord service) {
        return Math.max(now, Math.max(service.earliestRestartMs, service.restartScheduledMs + pressureMs));
    }
}
