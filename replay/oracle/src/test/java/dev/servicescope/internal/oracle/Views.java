package dev.servicescope.internal.oracle;

import static dev.servicescope.internal.oracle.Mirror.get;
import static dev.servicescope.internal.oracle.Mirror.is;

import dev.servicescope.internal.replay.engine.Command;
import dev.servicescope.internal.replay.engine.Event;
import dev.servicescope.internal.replay.engine.Intent;
import dev.servicescope.internal.replay.engine.IntentBindRecord;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.engine.StartItem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts what each side does and holds into the same words, so that a comparison is one of strings. */
final class Views {
    private static final Pattern CLASS_IN_REASON = Pattern.compile("/(?:[\\w.]*\\.)?(\\w+)");

    private Views() {}

    static String filter(Object intent) {
        return get(intent, "mAction") + "," + get(intent, "mPackage");
    }

    static String anrReason(String text) {
        Matcher name = CLASS_IN_REASON.matcher(text);
        String kind = text.startsWith("executing")
                ? "EXECUTION"
                : text.contains("SHORT_SERVICE") ? "SHORT_SERVICE" : "START_FOREGROUND";
        return kind + " " + (name.find() ? name.group(1) : text);
    }

    /** Null for an event that Android has no counterpart to. */
    static String output(Event event) {
        if (event instanceof Event.Sent sent) {
            return command(sent.command());
        } else if (event instanceof Event.Anr anr) {
            return "anr in " + anr.process().id() + " " + anr.deadline() + " "
                    + anr.service().component().simpleName();
        } else if (event instanceof Event.RestartScheduled restart) {
            ServiceRecord service = restart.service();
            return "restart " + service.component().shortName() + " u"
                    + service.uid().user() + " in " + restart.delayMs();
        }
        return event instanceof Event.ProcessChanged changed && changed.change() == Event.ProcessChange.MARKED_BAD
                ? "bad"
                : null;
    }

    private static String command(Command command) {
        String to = " service " + command.service().id() + " in "
                + command.process().id();
        if (command instanceof Command.Start start) {
            return "start" + to + " id " + start.startId() + " flags "
                    + ((start.retry() ? 2 : 0) + (start.redelivery() ? 1 : 0)) + " task " + start.taskRemoved()
                    + " intent " + (start.intent() != null);
        } else if (command instanceof Command.Bind bind) {
            return (bind.rebind() ? "rebind" : "bind") + to + " " + filterOf(bind.intent());
        } else if (command instanceof Command.Unbind unbind) {
            return "unbind" + to + " " + filterOf(unbind.intent());
        } else if (command instanceof Command.Timeout timeout) {
            return "timeout" + to + " id " + timeout.startId();
        } else if (command instanceof Command.Crash crash) {
            return "crash in " + crash.process().id() + " " + crash.deadline() + " "
                    + crash.service().component().simpleName();
        } else if (command instanceof Command.Connected news) {
            return connected(
                    news.process().id(),
                    news.connection().name(),
                    news.service().component().className(),
                    news.binder() != null,
                    news.dead());
        }
        return (command instanceof Command.Create ? "create" : "destroy") + to;
    }

    static String connected(long client, String connection, Object className, boolean binder, boolean dead) {
        return "connected " + connection + " in " + client + " to " + className + " binder " + binder + " dead " + dead;
    }

    static List<Object> state(ServiceRecord service) {
        List<Object> view = new ArrayList<>(48);
        Collections.addAll(
                view,
                "id",
                service.id(),
                "process",
                service.process() == null ? 0L : service.process().id(),
                "started",
                service.started(),
                "stopIfKilled",
                service.stopIfKilled(),
                "lastStartId",
                service.lastStartId(),
                "delayed",
                service.delayed(),
                "pending",
                service.pending(),
                "foreground",
                service.foreground(),
                "fgRequired",
                service.foregroundRequired(),
                "nesting",
                service.executeNesting(),
                "crashes",
                service.crashCount(),
                "restartAt",
                service.restarting() ? service.nextRestartMs() : -1L,
                "executingSince",
                service.executeNesting() > 0 ? service.executingStartMs() : -1L,
                "connections",
                service.connections().size());
        for (List<StartItem> items : List.of(service.pendingStarts(), service.deliveredStarts())) {
            view.add("starts");
            items.forEach(item -> view.add(List.of(item.id(), item.deliveryCount(), item.doneExecutingCount())));
        }
        for (IntentBindRecord binding : service.bindings()) {
            view.add(List.of(
                    filterOf(binding.intent()),
                    binding.requested(),
                    binding.received(),
                    binding.hasBound(),
                    binding.doRebind()));
        }
        return view;
    }

    static List<Object> state(RealSystem system, Object record) {
        RealProcesses.Proc host = system.processes.find(proc -> proc.record == get(record, "app"));
        boolean restarting = ((List<?>) get(system.services, "mRestartingServices")).contains(record);
        int nesting = Mirror.number(record, "executeNesting");
        List<Object> view = new ArrayList<>(48);
        Collections.addAll(
                view,
                "id",
                system.idOf(record),
                "process",
                host == null ? 0L : host.id,
                "started",
                get(record, "startRequested"),
                "stopIfKilled",
                get(record, "stopIfKilled"),
                "lastStartId",
                get(record, "lastStartId"),
                "delayed",
                get(record, "delayed"),
                "pending",
                ((List<?>) get(system.services, "mPendingServices")).contains(record),
                "foreground",
                get(record, "isForeground"),
                "fgRequired",
                get(record, "fgRequired"),
                "nesting",
                nesting,
                "crashes",
                get(record, "crashCount"),
                "restartAt",
                restarting ? system.toScenarioTime((Long) get(record, "nextRestartTime")) : -1L,
                "executingSince",
                nesting > 0 ? system.toScenarioTime((Long) get(record, "executingStart")) : -1L,
                "connections",
                connections(record).size());
        for (String list : List.of("pendingStarts", "deliveredStarts")) {
            view.add("starts");
            for (Object item : (List<?>) get(record, list)) {
                view.add(List.of(get(item, "id"), get(item, "deliveryCount"), get(item, "doneExecutingCount")));
            }
        }
        int firstBinding = view.size();
        for (Object binding : ((Map<?, ?>) get(record, "bindings")).values()) {
            view.add(
                    firstBinding,
                    List.of(
                            filter(get(get(binding, "intent"), "mIntent")),
                            is(binding, "requested"),
                            is(binding, "received"),
                            is(binding, "hasBound"),
                            is(binding, "doRebind")));
        }
        return view;
    }

    static List<Object> connections(Object record) {
        List<Object> all = new ArrayList<>();
        ((Map<?, ?>) get(record, "connections")).values().forEach(list -> all.addAll((List<?>) list));
        return all;
    }

    private static String filterOf(Intent intent) {
        return intent.action() + "," + intent.packageName();
    }
}
