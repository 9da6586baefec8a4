package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.engine.Apps;
import dev.servicescope.internal.replay.engine.Command;
import dev.servicescope.internal.replay.engine.Event;
import dev.servicescope.internal.replay.engine.Priority;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.ServiceInfo;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.engine.SystemServer;
import dev.servicescope.internal.replay.engine.VirtualClock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of a scenario: the apps' side of the device, and the loop that takes turns with the system. */
final class Simulation implements Apps {
    static final int STEP_LIMIT = 500_000;
    private static final long DEFAULT_TAIL_MS = 24 * 3_600_000;

    final Rules rules;
    final SystemServer system;
    /** The apps' timers. The system has its own, and the loop keeps the two clocks equal. */
    final VirtualClock clock = new VirtualClock(0);

    final Usage usage = new Usage(this);

    private final Scenario scenario;
    private final BiConsumer<SimulationStep, @Nullable ProcessRecord> watcher;
    private final Narrator narrator = new Narrator(this);
    private final List<SimulationStep> steps = new ArrayList<>();
    private final Map<ProcessRecord, AppProcess> processes = new HashMap<>();
    private final Map<String, Set<ProcessRecord>> processesByName = new HashMap<>();
    private final Map<String, ServiceRecord> latestRecords = new HashMap<>();
    private final Map<String, DeclaredService> externalScripts = new HashMap<>();
    private final Set<Integer> stoppedUsers = new HashSet<>();

    Simulation(
            Scenario scenario,
            Rules rules,
            BiFunction<Apps, Consumer<Event>, SystemServer> factory,
            BiConsumer<SimulationStep, @Nullable ProcessRecord> watcher) {
        this.watcher = watcher;
        this.scenario = scenario;
        this.rules = rules;
        this.system = factory.apply(this, this::hear);
    }

    /** Within one millisecond the apps go first, then the system's timers, then the scenario's next call. */
    List<SimulationStep> play() {
        scenario.apps.values().forEach(app -> system.install(app.info(rules.api())));
        for (DeclaredService script : scenario.services.values()) {
            system.declare(script.info());
            if (script.info().is(ServiceInfo.Attribute.EXTERNAL)) {
                externalScripts.put(script.info().component().className(), script);
            }
        }
        Deque<Scenario.Call> calls = new ArrayDeque<>(scenario.calls);
        long until =
                scenario.untilMs != null ? scenario.untilMs : calls.getLast().atMs() + DEFAULT_TAIL_MS;
        while (true) {
            long callMs = calls.isEmpty() ? Long.MAX_VALUE : calls.getFirst().atMs();
            long next = Math.min(callMs, Math.min(clock.nextDueMs(), system.nextDueMs()));
            if (next > until) {
                return List.copyOf(steps);
            }
            if (next > clock.now()) {
                clock.arriveAt(next);
                system.arriveAt(next);
            }
            if (clock.nextDueMs() == next) {
                clock.advanceTo(next);
            } else if (system.nextDueMs() == next) {
                system.advanceTo(next);
            } else {
                Scenario.Call call = calls.remove();
                add("call", null, null, null, call.text());
                call.action().accept(this);
            }
            if (clock.nextDueMs() > next) {
                usage.review();
            }
        }
    }

    @Override
    public void launch(ProcessRecord process) {
        add("process-started", null, process, null, "");
        String packageName = process.uid().app().packageName();
        process(process).launch(scenario.apps.getOrDefault(packageName, DeclaredApp.usual(packageName)));
    }

    @Override
    public void send(Command command) {
        process(command.process()).receive(command);
    }

    AppProcess process(ProcessRecord record) {
        return Objects.requireNonNull(processes.get(record));
    }

    DeclaredService script(ServiceRecord service) {
        // An external service runs under its client's package.
        return Objects.requireNonNull(
                service.info().is(ServiceInfo.Attribute.EXTERNAL)
                        ? externalScripts.get(service.component().className())
                        : scenario.services.get(service.component()));
    }

    void asCaller(ProcessName name, Consumer<AppProcess> call) {
        if (stoppedUsers.contains(name.user())) {
            skip("user " + name.user() + " is stopped");
            return;
        }
        ProcessRecord record = system.open(name.packageName(), name.name(), name.user());
        if (!usage.inBackground(name.app()) && record.priority() != Priority.TOP) {
            system.setTop(record, true);
            usage.changed(record.uid());
        }
        process(record).ensureRunning();
        call.accept(process(record));
    }

    void bringToFront(ProcessName name) {
        usage.comeBack(name.app());
        asCaller(name, process -> {});
    }

    void setUserRunning(int user, boolean running) {
        if (running ? stoppedUsers.remove(user) : stoppedUsers.add(user)) {
            system.setUserRunning(user, running);
        }
    }

    /** Isolated processes share their name with the app's own, and are all meant. */
    void withProcesses(ProcessName name, Consumer<AppProcess> action) {
        List<ProcessRecord> named = processesByName.getOrDefault(name.toString(), Set.of()).stream()
                .filter(record -> process(record).running())
                .toList();
        if (named.isEmpty()) {
            skip(name + " is not running");
        }
        named.forEach(record -> action.accept(process(record)));
    }

    void withService(Component component, int user, BiConsumer<AppProcess, ServiceRecord> action) {
        ServiceRecord service = latestRecords.get(component + "@" + user);
        ProcessRecord host = service == null ? null : service.process();
        if (service == null || host == null || !process(host).runs(service)) {
            skip(component.shortName() + " is not running");
        } else {
            action.accept(process(host), service);
        }
    }

    void add(
            String type,
            @Nullable Component component,
            @Nullable ProcessRecord process,
            @Nullable Integer startId,
            String detail) {
        if (steps.size() == STEP_LIMIT) {
            throw new ScenarioException("the simulation passed the limit of " + STEP_LIMIT + " steps at "
                    + SimulationStep.duration(clock.now()) + "; end it sooner with \"until\"");
        }
        steps.add(new SimulationStep(
                clock.now(),
                type,
                component,
                process == null ? null : ProcessName.of(process).toString(),
                startId,
                detail));
        watcher.accept(steps.get(steps.size() - 1), process);
    }

    private void skip(String why) {
        add("skipped", null, null, null, why);
    }

    private void hear(Event event) {
        narrator.tell(event);
        if (event instanceof Event.ProcessChanged changed) {
            follow(changed.process(), changed.change());
        } else if (event instanceof Event.Changed changed) {
            ServiceRecord service = changed.service();
            usage.changed(service.uid());
            if (changed.change() == Event.Change.CREATED) {
                latestRecords.put(service.component() + "@" + service.uid().user(), service);
            }
        } else if (event instanceof Event.Bound bound) {
            usage.changed(bound.connection().service().uid());
        } else if (event instanceof Event.Unbound unbound) {
            usage.changed(unbound.connection().service().uid());
        } else if (event instanceof Event.Anr anr) {
            notResponding(anr.process());
        }
    }

    private void follow(ProcessRecord record, Event.ProcessChange change) {
        Set<ProcessRecord> named =
                processesByName.computeIfAbsent(ProcessName.of(record).toString(), key -> new LinkedHashSet<>());
        usage.changed(record.uid());
        if (change == Event.ProcessChange.LAUNCHED) {
            processes.put(record, new AppProcess(this, record));
            named.add(record);
        } else if (change == Event.ProcessChange.DIED) {
            process(record).died();
            named.remove(record);
        } else if (change == Event.ProcessChange.START_TIMED_OUT) {
            notResponding(record);
        }
    }

    /** An app in use gets a dialog and lives on; one in the background is killed. */
    private void notResponding(ProcessRecord record) {
        if (usage.inBackground(ProcessName.of(record).app())
                && !record.priority().foreground()) {
            process(record).main.after(rules.has(Rules.Trait.ANR_HOLDS_UP_CRASH) ? 0 : 1, () -> {
                add("killed", null, record, null, "bg anr");
                system.kill(record);
            });
        }
    }
}
