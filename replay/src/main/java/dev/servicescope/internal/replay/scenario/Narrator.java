package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.engine.BindFlag;
import dev.servicescope.internal.replay.engine.ConnectionRecord;
import dev.servicescope.internal.replay.engine.Event;
import dev.servicescope.internal.replay.engine.Event.Deadline;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.Refusal;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import java.util.stream.Collectors;

/** Puts the engine's events into words. */
final class Narrator {
    private final Simulation run;

    Narrator(Simulation run) {
        this.run = run;
    }

    static String missed(Deadline deadline) {
        return switch (deadline) {
            case EXECUTION -> "timeout executing service";
            case START_FOREGROUND -> "Context.startForegroundService() did not then call Service.startForeground()";
            case SHORT_SERVICE -> "a shortService did not stop within its timeout";
            case TYPE_LIMIT -> "a foreground service did not stop within its type's time limit";
        };
    }

    void tell(Event event) {
        if (event instanceof Event.Changed changed) {
            tell(changed.service(), changed.change());
        } else if (event instanceof Event.ProcessChanged changed) {
            tell(changed.process(), changed.change());
        } else if (event instanceof Event.Bound bound) {
            ConnectionRecord connection = bound.connection();
            String flags = BindFlag.decode(connection.flags()).stream()
                    .map(flag -> "; " + flag + ": " + flag.meaning())
                    .collect(Collectors.joining());
            run.add("bound", connection.service().component(), connection.client(), null, connection.name() + flags);
        } else if (event instanceof Event.Unbound unbound) {
            ConnectionRecord connection = unbound.connection();
            run.add("unbound", connection.service().component(), connection.client(), null, connection.name());
        } else if (event instanceof Event.Refused refused) {
            Refusal refusal = refused.refusal();
            Component component = refused.service() == null
                    ? refused.intent().component()
                    : refused.service().component();
            run.add(
                    "refused",
                    component,
                    null,
                    null,
                    (refusal.exception() == null ? "" : refusal.exception() + ": ") + refusal.reason());
        } else if (event instanceof Event.RestartScheduled restart) {
            add(
                    "restart-scheduled",
                    restart.service(),
                    (restart.moved() ? "now in " : "in ") + SimulationStep.duration(restart.delayMs()));
        } else if (event instanceof Event.Armed armed && armed.deadline() != Deadline.EXECUTION) {
            add(
                    "deadline-armed",
                    armed.service(),
                    SimulationStep.duration(armed.limitMs()) + " " + purpose(armed.deadline()));
        } else if (event instanceof Event.Expired expired) {
            add("timeout", expired.service(), "no time is left " + purpose(expired.deadline()));
        } else if (event instanceof Event.Anr anr) {
            run.add("anr", anr.service().component(), anr.process(), null, missed(anr.deadline()));
        }
    }

    private static String purpose(Deadline deadline) {
        return switch (deadline) {
            case EXECUTION -> "to finish its callbacks";
            case START_FOREGROUND -> "to call startForeground";
            case SHORT_SERVICE -> "to run as a shortService";
            case TYPE_LIMIT -> "to run with its foreground type";
        };
    }

    private void tell(ServiceRecord service, Event.Change change) {
        switch (change) {
            case CREATED -> add("created", service, "");
            case STARTED -> add("started", service, "startId " + service.lastStartId());
            case STOPPED -> add("stopped", service, service.connections().isEmpty() ? "" : "clients are still bound");
            case DELAYED -> add("delayed", service, "too many services are starting in the background");
            case FOREGROUND -> add("foreground", service, "");
            case BACKGROUND -> add("background", service, "");
            case DEMOTED -> add("demoted", service, "its process loses the priority of a foreground service");
            case START_CANCELLED -> add("start-cancelled", service, "a start was delivered too many times");
            case CRASHED_TOO_MUCH -> add("given-up", service, "it crashed " + service.crashCount() + " times");
            case STOPPED_IDLE -> add("idle-stop", service, "its app is idle");
            case FOREGROUND_OWED -> add("foreground-owed", service, "it ends before it has called startForeground");
            case DESTROYED -> add("destroyed", service, "");
            case WAITED_LONG_ENOUGH, PENDING, LAUNCHED, LOST_PROCESS, FORCE_STOPPED -> {}
        }
    }

    private void tell(ProcessRecord process, Event.ProcessChange change) {
        switch (change) {
            case ATTACH_TIMED_OUT -> run.add("timeout", null, process, null, "the process failed to attach");
            case START_TIMED_OUT -> run.add("anr", null, process, null, "the process failed to complete startup");
            case MARKED_BAD -> run.add("process-bad", null, process, null, "it crashed too many times");
            case DIED -> run.add("process-died", null, process, null, "");
            case LAUNCHED, ATTACHED -> {}
        }
    }

    private void add(String type, ServiceRecord service, String detail) {
        run.add(type, service.component(), null, null, detail);
    }
}
