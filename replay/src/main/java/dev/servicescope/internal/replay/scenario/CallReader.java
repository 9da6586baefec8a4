package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.engine.BindFlag;
import dev.servicescope.internal.replay.engine.ForegroundType;
import dev.servicescope.internal.replay.engine.Intent;
import dev.servicescope.internal.replay.engine.Refusal;
import dev.servicescope.internal.replay.engine.Restriction;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what follows {@code at TIME} into something to do. */
final class CallReader {
    private static final String DEVICE_VERBS =
            "kill, crash, forceStop, removeTask, background, foreground, restrict, allow, stopUser, startUser, memoryPressure";
    private static final Map<String, Restriction> RESTRICTIONS = Map.of(
            "idle", Restriction.IDLE,
            "background", Restriction.BACKGROUND_RESTRICTED,
            "foreground-op-ignored", Restriction.FOREGROUND_OP_IGNORED,
            "foreground-op-denied", Restriction.FOREGROUND_OP_DENIED,
            "foreground-permission", Restriction.NO_FOREGROUND_PERMISSION,
            "permission-review", Restriction.PERMISSION_REVIEW,
            "debugger", Restriction.DEBUGGED);
    private static final Map<String, Integer> PRESSURES = Map.of("normal", 0, "moderate", 1, "low", 2, "critical", 3);

    private final Set<String> connections = new HashSet<>();
    private final Map<String, ScenarioException> unbinds = new LinkedHashMap<>();

    Consumer<Simulation> read(LineTokens line) {
        String first = line.next("a caller, a service or one of " + DEVICE_VERBS);
        return switch (first) {
            case "kill", "crash", "forceStop", "removeTask", "background", "foreground" -> aboutApp(line, first);
            case "restrict", "allow" -> {
                ProcessName app = ProcessName.read(line, line.next("a package"));
                Restriction restriction = line.oneOf(line.next("a restriction such as background"), RESTRICTIONS);
                yield run -> run.system.restrict(app.packageName(), app.user(), restriction, first.equals("restrict"));
            }
            case "stopUser", "startUser" -> {
                int user = line.number(line.next("a user's number"), 1, ProcessName.LAST_USER);
                yield run -> run.setUserRunning(user, first.equals("startUser"));
            }
            case "memoryPressure" -> {
                int level = line.oneOf(line.next("normal, moderate, low or critical"), PRESSURES);
                yield run -> run.system.setMemoryPressure(level);
            }
            default -> first.contains("/") ? byService(line, line.component(first)) : byCaller(line, first);
        };
    }

    /** Fails if a connection is unbound that no line binds. */
    void end() {
        unbinds.forEach((name, mistake) -> {
            if (!connections.contains(name)) {
                throw mistake;
            }
        });
    }

    private static Consumer<Simulation> aboutApp(LineTokens line, String verb) {
        ProcessName name = ProcessName.read(line, line.next("a package or process such as com.shop"));
        return switch (verb) {
            case "kill" -> run -> run.withProcesses(name, process -> run.system.kill(process.record));
            case "crash" -> run -> run.withProcesses(name, process -> process.crash(null, "an uncaught exception"));
            case "forceStop" -> run -> run.system.forceStop(name.packageName(), name.user());
            case "removeTask" -> run -> run.system.removeTask(name.packageName(), name.user());
            case "background" -> run -> run.usage.leave(name.app());
            default -> run -> run.bringToFront(name);
        };
    }

    private static Consumer<Simulation> byService(LineTokens line, Component component) {
        String verbs = "one of startForeground, stopForeground, stopSelf";
        String verb = line.next(verbs);
        int user = line.option("user", 0, value -> line.number(value, 0, ProcessName.LAST_USER));
        return switch (verb) {
            case "startForeground" -> {
                String name = line.option("type");
                ForegroundType type = name == null ? null : line.oneOf(name, DeclaredService.TYPES);
                boolean uncaught = line.flag("uncaught", false);
                yield run -> run.withService(
                        component,
                        user,
                        (host, service) -> host.thrown(run.system.startForeground(service, type), uncaught, component));
            }
            case "stopForeground" ->
                run -> run.withService(component, user, (host, service) -> run.system.stopForeground(service));
            case "stopSelf" -> {
                int id = line.more() ? line.number(line.next("a start id"), 0, 999_999_999) : -1;
                yield run -> run.withService(component, user, (host, service) -> run.system.stopSelf(service, id));
            }
            default -> throw line.expected(verbs, verb);
        };
    }

    private Consumer<Simulation> byCaller(LineTokens line, String word) {
        ProcessName caller = ProcessName.read(line, word);
        String verbs = "one of startService, startForegroundService, stopService, bindService, unbindService, "
                + "finishActivity, busy, writePrefs after the caller \"" + caller + "\" (or, in its place, one of "
                + DEVICE_VERBS + ")";
        String verb = line.next(verbs);
        Consumer<AppProcess> call = switch (verb) {
            case "startService", "startForegroundService", "stopService", "bindService" ->
                serviceCall(line, caller, verb);
            case "unbindService" -> {
                String name = line.next("a connection's name");
                boolean uncaught = line.flag("uncaught", false);
                unbinds.computeIfAbsent(name, key -> line.expected("a connection that a bindService line names", key));
                yield process -> process.connections.unbind(name, uncaught);
            }
            case "finishActivity" -> {
                String activity = line.next("an activity's name");
                yield process -> process.connections.finishActivity(activity);
            }
            case "busy" -> {
                long ms = line.durationOrForever(line.next("a time such as 5s"));
                yield process -> process.keepBusy(ms);
            }
            case "writePrefs" -> {
                long ms = line.durationOrForever(line.next("a time such as 5s"));
                yield process -> process.writePrefs(ms);
            }
            default -> throw line.expected(verbs, verb);
        };
        return run -> run.asCaller(caller, call);
    }

    private Consumer<AppProcess> serviceCall(LineTokens line, ProcessName caller, String verb) {
        Intent intent = intent(line);
        int user = line.option("user", caller.user(), value -> line.number(value, 0, ProcessName.LAST_USER));
        boolean uncaught = line.flag("uncaught", false);
        Function<AppProcess, @Nullable Refusal> call;
        if (verb.equals("bindService")) {
            String as = line.next("\"as\" and a name for the connection");
            if (!as.equals("as")) {
                throw line.expected("\"as\" and a name for the connection", as);
            }
            String name = line.next("a name for the connection");
            connections.add(name);
            long flags = flags(line);
            String activity = line.option("activity");
            call = process -> process.connections.bind(intent, user, name, flags, activity);
        } else if (verb.equals("stopService")) {
            call = process -> process.run.system.stopService(process.record, intent, user);
        } else {
            call = process ->
                    process.run.system.startService(process.record, intent, user, !verb.equals("startService"));
        }
        return process -> process.thrown(call.apply(process), uncaught, intent.component());
    }

    private static Intent intent(LineTokens line) {
        String target = line.next("a component such as com.shop/.Sync");
        String action = line.option("action");
        boolean fromBackground = line.flag("fromBackground", false);
        if (action == null || target.contains("/")) {
            return new Intent(line.component(target), null, action, fromBackground);
        }
        return new Intent(null, target.equals("*") ? null : line.packageName(target), action, fromBackground);
    }

    private static long flags(LineTokens line) {
        long flags = 0;
        for (String word : line.list("flags")) {
            String name = word.startsWith("BIND_") ? word.substring("BIND_".length()) : word;
            if (word.matches("0x[0-9a-fA-F]{1,16}")) {
                flags |= Long.parseUnsignedLong(word.substring(2), 16);
            } else if (!word.equals("0") && !word.equals("none")) {
                flags |= Arrays.stream(BindFlag.values())
                        .filter(flag -> flag.name().equals(name))
                        .findFirst()
                        .orElseThrow(() -> line.expected("a bind flag such as AUTO_CREATE, IMPORTANT or 0x21", word))
                        .bit();
            }
        }
        return flags;
    }
}
