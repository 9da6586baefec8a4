package dev.servicescope.internal.replay.engine;

import org.jspecify.annotations.Nullable;

/** One start of a service, kept until the service is done with it. */
public final class StartItem {
    final int id;
    final @Nullable Intent intent;
    final boolean taskRemoved;
    long deliveredMs;
    int deliveryCount;
    int doneExecutingCount;

    StartItem(int id, @Nullable Intent intent, boolean taskRemoved) {
        this.id = id;
        this.intent = intent;
        this.taskRemoved = taskRemoved;
    }

    public int id() {
        return id;
    }

    public int deliveryCount() {
        return deliveryCount;
    }

    public int doneExecutingCount() {
        return doneExecutingCount;
    }
}
