package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.replay.engine.VirtualClock;
import java.util.ArrayDeque;
import java.util.Deque;

/** A main thread: it runs one message at a time, in the order posted. */
final class MainThread {
    /** Work that holds the thread until it calls {@code done}. */
    interface Message {
        void run(Runnable done);
    }

    private final VirtualClock clock;
    private final Deque<Message> queue = new ArrayDeque<>();
    private boolean busy;
    private boolean dead;

    MainThread(VirtualClock clock) {
        this.clock = clock;
    }

    void post(Message message) {
        queue.add(message);
        if (!busy) {
            busy = true;
            after(0, this::next);
        }
    }

    /** Posts work that takes no time. */
    void postBrief(Runnable work) {
        post(done -> {
            work.run();
            done.run();
        });
    }

    /** Runs a task later, unless the process has died by then. */
    void after(long delayMs, Runnable task) {
        clock.after(delayMs, () -> {
            if (!dead) {
                task.run();
            }
        });
    }

    void die() {
        dead = true;
        queue.clear();
    }

    private void next() {
        Message message = queue.poll();
        busy = message != null;
        if (message != null) {
            message.run(() -> after(0, this::next));
        }
    }
}
