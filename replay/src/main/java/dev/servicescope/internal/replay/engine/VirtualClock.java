package dev.servicescope.internal.replay.engine;

import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Uptime in milliseconds, which moves only when told to. Timers that are due together fire in the order set. */
public final class VirtualClock {
    /** A task waiting for its time. */
    public final class Timer {
        private final long dueMs;
        private final long order;
        private final Runnable task;

        private Timer(long dueMs, long order, Runnable task) {
            this.dueMs = dueMs;
            this.order = order;
            this.task = task;
        }

        public long dueMs() {
            return dueMs;
        }

        public void cancel() {
            timers.remove(this);
        }
    }

    private final TreeSet<Timer> timers = new TreeSet<>(
            (a, b) -> a.dueMs == b.dueMs ? Long.compare(a.order, b.order) : Long.compare(a.dueMs, b.dueMs));
    private long now;
    private long timersSet;

    public VirtualClock(long startMs) {
        now = startMs;
    }

    public long now() {
        return now;
    }

    public Timer at(long dueMs, Runnable task) {
        Timer timer = new Timer(dueMs, timersSet++, task);
        timers.add(timer);
        return timer;
    }

    public Timer after(long delayMs, Runnable task) {
        return at(now + delayMs, task);
    }

    /** {@code Long.MAX_VALUE} when no timer is set. */
    public long nextDueMs() {
        return timers.isEmpty() ? Long.MAX_VALUE : Math.max(now, timers.first().dueMs);
    }

    /** Fires the next timer if it is due by then, and tells whether there was one. */
    public boolean fireNext(long untilMs) {
        if (timers.isEmpty() || nextDueMs() > untilMs) {
            return false;
        }
        Timer timer = timers.first();
        timers.remove(timer);
        now = Math.max(now, timer.dueMs);
        timer.task.run();
        return true;
    }

    /** Fires every timer that is due by then. The clock never goes back. */
    public void advanceTo(long timeMs) {
        long target = Math.max(now, timeMs);
        while (fireNext(target)) {
            // A timer may set others that are due in time.
        }
        now = target;
    }

    /** Moves to that time, firing only the timers due before it. */
    public void arriveAt(long timeMs) {
        if (timeMs > now) {
            advanceTo(timeMs - 1);
            now = timeMs;
        }
    }

    /** Cancels a timer that may be unset. */
    public static void cancel(@Nullable Timer timer) {
        if (timer != null) {
            timer.cancel();
        }
    }
}
