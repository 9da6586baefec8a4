package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.replay.engine.Event.Deadline;
import dev.servicescope.internal.replay.engine.Rules.Limit;

/** Counts the commands that a service has yet to answer, and runs the execution timer, which is per process. */
final class Executions {
    private final Engine engine;

    Executions(Engine engine) {
        this.engine = engine;
    }

    /** @param foreground the caller was in the foreground, which puts the whole process on the short limit */
    void send(Command command, boolean foreground) {
        ServiceRecord service = command.service();
        ProcessRecord process = command.process();
        boolean first = service.executeNesting == 0;
        boolean arm = first ? process.executing.isEmpty() : foreground && !process.executingForeground;
        process.executing.add(service);
        process.executingForeground |= foreground;
        if (arm) {
            watch(process, engine.now());
        }
        if (foreground && !service.executeForeground) {
            service.executeForeground = true;
            process.foregroundExecutions++;
        }
        service.executeNesting++;
        service.executingStartMs = engine.now();
        if (first) {
            engine.report(new Event.Armed(service, Deadline.EXECUTION, limit(process)));
        }
        engine.send(command);
    }

    void answered(Command command) {
        ServiceRecord service = command.service();
        ProcessRecord process = command.process();
        service.executeNesting = command instanceof Command.Destroy ? 0 : service.executeNesting - 1;
        if (service.executeNesting > 0) {
            return;
        }
        boolean wasForeground = service.executeForeground;
        clear(service, process);
        // When a background execution ends, Android drops the short limit even if a foreground one goes on.
        process.executingForeground = wasForeground && process.foregroundExecutions > 0;
        engine.report(new Event.Met(service, Deadline.EXECUTION));
        if (service.destroying) {
            service.destroying = false;
            service.process = null;
        }
    }

    /** Forgets whatever the service has yet to answer. */
    void clear(ServiceRecord service, ProcessRecord process) {
        process.foregroundExecutions -= service.executeForeground ? 1 : 0;
        service.executeForeground = false;
        service.executeNesting = 0;
        process.executing.remove(service);
        if (process.executing.isEmpty()) {
            process.executionTimers.forEach(VirtualClock.Timer::cancel);
            process.executionTimers.clear();
        }
    }

    private void watch(ProcessRecord process, long fromMs) {
        if (engine.rules.has(Rules.Trait.ONE_TIMER_AT_A_TIME)) {
            process.executionTimers.forEach(VirtualClock.Timer::cancel);
            process.executionTimers.clear();
        }
        process.executionTimers.removeIf(timer -> timer.dueMs() < engine.now());
        process.executionTimers.add(engine.clock.at(fromMs + limit(process), () -> check(process)));
    }

    private void check(ProcessRecord process) {
        if (process.uid.is(Restriction.DEBUGGED)
                && engine.rules.has(Rules.Trait.DEBUGGER_SUSPENDS_EXECUTION_DEADLINE)) {
            return;
        }
        long latestStart = Long.MIN_VALUE;
        for (ServiceRecord service : process.executing) {
            if (service.executingStartMs + limit(process) <= engine.now()) {
                engine.report(new Event.Expired(service, Deadline.EXECUTION));
                engine.report(new Event.Anr(process, service, Deadline.EXECUTION));
                return;
            }
            latestStart = Math.max(latestStart, service.executingStartMs);
        }
        if (!process.executingForeground || !engine.rules.has(Rules.Trait.SHORT_EXECUTION_TIMER_IS_LOST)) {
            watch(process, latestStart);
        }
    }

    private long limit(ProcessRecord process) {
        return engine.rules.get(process.executingForeground ? Limit.EXECUTION_FOREGROUND : Limit.EXECUTION_BACKGROUND);
    }
}
