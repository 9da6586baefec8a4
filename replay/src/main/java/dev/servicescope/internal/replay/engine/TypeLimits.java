package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.replay.engine.Event.Deadline;
import dev.servicescope.internal.replay.engine.Rules.Limit;
import dev.servicescope.internal.replay.engine.Rules.Trait;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The time limits of foreground types: minutes for each shortService, and hours a day for an app's long work. */
final class TypeLimits {
    /** An app's use of one type. Services that run side by side use the time once. */
    static final class Budget {
        long windowStartMs;
        long usedMs;
        long runningSinceMs;
        int running;

        long used(long now) {
            return usedMs + (running > 0 ? now - runningSinceMs : 0);
        }
    }

    private final Engine engine;

    TypeLimits(Engine engine) {
        this.engine = engine;
    }

    /** shortService counts only when it is the sole type. */
    boolean isShort(Set<ForegroundType> types) {
        return engine.rules.has(Trait.SHORT_SERVICE) && types.equals(Set.of(ForegroundType.SHORT_SERVICE));
    }

    boolean isBudgeted(ServiceRecord service, Set<ForegroundType> types) {
        return budgeted(service, types) != null;
    }

    boolean usedUp(ServiceRecord service, Set<ForegroundType> types) {
        ForegroundType type = budgeted(service, types);
        return type != null && budget(service.uid, type).used(engine.now()) >= allowance(type);
    }

    /** @param mayExtend a short service that calls again gets new time only if it could go foreground afresh */
    void enter(ServiceRecord service, Set<ForegroundType> types, boolean mayExtend) {
        service.shortStartId = service.lastStartId;
        if (!mayExtend && isShort(types) && isShort(service.foregroundTypes) && !service.typeTimers.isEmpty()) {
            return;
        }
        leave(service);
        service.foregroundTypes = types;
        ForegroundType type = budgeted(service, types);
        if (isShort(types)) {
            long limit = engine.rules.get(Limit.SHORT_SERVICE);

            watch(service, Deadline.SHORT_SERVICE, limit, host -> timeOutShort(service, host));
        } else if (type != null) {
            Budget budget = budget(service.uid, type);
            if (budget.running++ == 0) {
                budget.runningSinceMs = engine.now();
            }
            long left = allowance(type) - budget.used(engine.now());
            watch(service, Deadline.TYPE_LIMIT, left, host -> timeOutBudget(service, host, type));
        }
    }

    void leave(ServiceRecord service) {
        ForegroundType type = budgeted(service, service.foregroundTypes);
        Budget budget = type == null ? null : service.uid.budgets.get(type);
        if (budget != null && --budget.running == 0) {
            budget.usedMs += engine.now() - budget.runningSinceMs;
        }
        cancelTimers(service);
        service.foregroundTypes = Set.of();
    }

    /** Stopping a service ends its deadline, even if a binding keeps it in the foreground. */
    void stopped(ServiceRecord service) {
        if (isShort(service.foregroundTypes)) {
            cancelTimers(service);
        } else if (isBudgeted(service, service.foregroundTypes)) {
            leave(service);
        }
    }

    /** Coming to the top gives an app its full time again. */
    void refill(UidRecord uid) {
        uid.budgets.values().forEach(this::refill);
    }

    private void refill(Budget budget) {
        budget.usedMs = 0;
        budget.windowStartMs = engine.now();
        budget.runningSinceMs = engine.now();
    }

    private void timeOutShort(ServiceRecord service, ProcessRecord host) {
        engine.report(new Event.Expired(service, Deadline.SHORT_SERVICE));
        engine.send(new Command.Timeout(host, service, service.shortStartId));
        later(service, engine.rules.get(Limit.SHORT_SERVICE_DEMOTION), process -> {
            service.demoted = true;
            engine.report(service, Event.Change.DEMOTED);
        });
        later(
                service,
                engine.rules.get(Limit.SHORT_SERVICE_ANR),
                process -> engine.report(new Event.Anr(process, service, Deadline.SHORT_SERVICE)));
    }

    private void timeOutBudget(ServiceRecord service, ProcessRecord host, ForegroundType type) {
        long left = allowance(type) - budget(service.uid, type).used(engine.now());
        if (left > 0) {
            later(service, left, process -> timeOutBudget(service, process, type));
            return;
        }
        engine.report(new Event.Expired(service, Deadline.TYPE_LIMIT));
        engine.send(new Command.Timeout(host, service, service.lastStartId));
        later(
                service,
                engine.rules.get(Limit.TYPE_LIMIT_CRASH),
                process -> engine.send(new Command.Crash(process, service, Deadline.TYPE_LIMIT)));
    }

    private void watch(ServiceRecord service, Deadline deadline, long limitMs, Consumer<ProcessRecord> expiry) {
        later(service, limitMs, expiry);
        engine.report(new Event.Armed(service, deadline, limitMs));
    }

    private void later(ServiceRecord service, long delayMs, Consumer<ProcessRecord> task) {
        service.typeTimers.add(engine.clock.after(delayMs, () -> {
            if (service.process != null && (service.startRequested || !isShort(service.foregroundTypes))) {
                task.accept(service.process);
            }
        }));
    }

    private static void cancelTimers(ServiceRecord service) {
        service.typeTimers.forEach(VirtualClock.Timer::cancel);
        service.typeTimers.clear();
        service.demoted = false;
    }

    private @Nullable ForegroundType budgeted(ServiceRecord service, Set<ForegroundType> types) {
        if (!engine.rules.has(Trait.TYPE_TIME_LIMITS) || service.targetSdk() < 35) {
            return null;
        }
        if (types.contains(ForegroundType.MEDIA_PROCESSING)) {
            return ForegroundType.MEDIA_PROCESSING;
        }
        return types.contains(ForegroundType.DATA_SYNC) ? ForegroundType.DATA_SYNC : null;
    }

    private Budget budget(UidRecord uid, ForegroundType type) {
        Budget budget = uid.budgets.computeIfAbsent(type, key -> new Budget());
        boolean unused = budget.running == 0 && budget.usedMs == 0;
        boolean newDay = engine.now() - budget.windowStartMs > engine.rules.get(Limit.TYPE_LIMIT_WINDOW);
        if (unused || newDay || uid.priority() == Priority.TOP) {
            refill(budget);
        }
        return budget;
    }

    private long allowance(ForegroundType type) {
        return Math.max(
                1, engine.rules.get(type == ForegroundType.DATA_SYNC ? Limit.DATA_SYNC : Limit.MEDIA_PROCESSING));
    }
}
