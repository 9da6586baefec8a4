package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.replay.engine.Rules.Limit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Only so many services of a user may be starting in the background at once. The others queue. */
final class BackgroundStarts {
    private static final class Line {
        /** A service that is started again before it runs holds several slots. */
        final List<ServiceRecord> starting = new ArrayList<>();

        final Set<ServiceRecord> delayed = new LinkedHashSet<>();
        VirtualClock.@Nullable Timer timer;
        VirtualClock.@Nullable Timer handOver;
    }

    private final Engine engine;
    private final Map<Integer, Line> users = new HashMap<>();

    BackgroundStarts(Engine engine) {
        this.engine = engine;
    }

    /** Queues the service if no slot is free, and tells whether it has to wait. */
    boolean delay(ServiceRecord service) {
        Line line = line(service);
        if (!service.delayed && full(line)) {
            line.delayed.add(service);
            service.delayed = true;
            engine.report(service, Event.Change.DELAYED);
        }
        return service.delayed;
    }

    void occupy(ServiceRecord service) {
        Line line = line(service);
        line.starting.add(service);
        service.backgroundSlotEndsMs = engine.now() + engine.rules.get(Limit.BACKGROUND_START);
        if (line.starting.size() == 1) {
            review(line);
        }
    }

    void release(ServiceRecord service) {
        Line line = line(service);
        if (line.starting.remove(service)) {
            if (engine.rules.has(Rules.Trait.SLOT_HANDED_ON_LATER)) {
                VirtualClock.cancel(line.handOver);
                line.handOver = engine.clock.after(0, () -> review(line));
            } else {
                review(line);
            }
        }
        line.delayed.remove(service);
    }

    void leaveQueue(ServiceRecord service) {
        if (service.delayed) {
            line(service).delayed.remove(service);
            service.delayed = false;
        }
    }

    private void review(Line line) {
        VirtualClock.cancel(line.timer);
        for (Iterator<ServiceRecord> slots = line.starting.iterator(); slots.hasNext(); ) {
            ServiceRecord service = slots.next();
            if (service.backgroundSlotEndsMs <= engine.now()) {
                slots.remove();
                engine.report(service, Event.Change.WAITED_LONG_ENOUGH);
            }
        }
        while (!line.delayed.isEmpty() && !full(line)) {
            ServiceRecord next = line.delayed.iterator().next();
            line.delayed.remove(next);
            next.delayed = false;
            StartItem first = next.pendingStarts.peek();
            if (first != null) {
                engine.starts.proceed(next, first.intent != null && first.intent.fromBackground(), false, true);
            }
        }
        if (!line.starting.isEmpty()) {
            VirtualClock.cancel(line.timer);
            line.timer = engine.clock.at(line.starting.get(0).backgroundSlotEndsMs, () -> review(line));
        }
    }

    private boolean full(Line line) {
        return line.starting.size() >= engine.rules.get(Limit.BACKGROUND_START_SLOTS);
    }

    private Line line(ServiceRecord service) {
        return users.computeIfAbsent(service.uid.user, user -> new Line());
    }
}
