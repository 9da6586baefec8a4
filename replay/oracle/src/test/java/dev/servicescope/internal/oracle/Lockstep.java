package dev.servicescope.internal.oracle;

import dev.servicescope.internal.replay.engine.AppInfo;
import dev.servicescope.internal.replay.engine.Apps;
import dev.servicescope.internal.replay.engine.Command;
import dev.servicescope.internal.replay.engine.Engine;
import dev.servicescope.internal.replay.engine.Event;
import dev.servicescope.internal.replay.engine.ForegroundType;
import dev.servicescope.internal.replay.engine.Intent;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.Refusal;
import dev.servicescope.internal.replay.engine.Restriction;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.ServiceInfo;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.engine.SystemServer;
import dev.servicescope.internal.replay.engine.VirtualClock;
import dev.servicescope.internal.replay.scenario.SimulationStep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** Passes every call to the engine and to Android, then compares the outcome, all that came out, and every live record. */
final class Lockstep implements SystemServer {
    /** The two sides differ. */
    static final class Mismatch extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Mismatch(String message) {
            super(message);
        }
    }

    final RealSystem real;
    final Engine engine;
    /** Runs just before the clock moves to a later time, when both sides are at rest. */
    LongConsumer beforeMove = timeMs -> {};

    Runnable afterCall = () -> {};

    private final RealCalls calls;
    private final List<String> outputs = new ArrayList<>();
    private final Set<ProcessRecord> live = new LinkedHashSet<>();

    private final Coverage coverage;

    Lockstep(Android android, Rules rules, Apps apps, Consumer<Event> listener, Coverage coverage) {
        this.coverage = coverage;
        real = new RealSystem(android, rules.get(Rules.Limit.BACKGROUND_START_SLOTS));
        calls = new RealCalls(real);
        Apps watched = new Apps() {
            @Override
            public void launch(ProcessRecord process) {
                note("launch " + process.id());
                apps.launch(process);
            }

            @Override
            public void send(Command command) {
                apps.send(command);
            }
        };
        engine = new Engine(rules, new VirtualClock(0), watched, event -> {
            hear(event);
            listener.accept(event);
        });
    }

    @Override
    public void install(AppInfo app) {
        real.packages.install(app);
        engine.install(app);
    }

    @Override
    public void declare(ServiceInfo service) {
        real.packages.declare(service);
        engine.declare(service);
    }

    @Override
    public ProcessRecord open(String packageName, String processName, int user) {
        real.processes.open(packageName, processName, user);
        return engine.open(packageName, processName, user);
    }

    @Override
    public void bindApplication(ProcessRecord process) {
        both(
                "bindApplication",
                () -> real.processes.bindApplication(proc(process)),
                () -> engine.bindApplication(process));
    }

    @Override
    public void attach(ProcessRecord process) {
        both("attach", () -> real.processes.attach(proc(process)), () -> engine.attach(process));
    }

    @Override
    public void setTop(ProcessRecord process, boolean top) {
        engine.setTop(process, top);
    }

    @Override
    public Refusal startService(ProcessRecord caller, Intent intent, int user, boolean foreground) {
        return refusable(
                "startService",
                true,
                () -> calls.start(caller, intent, user, foreground),
                () -> engine.startService(caller, intent, user, foreground));
    }

    @Override
    public Refusal stopService(ProcessRecord caller, Intent intent, int user) {
        return refusable(
                "stopService",
                false,
                () -> calls.stop(caller, intent, user),
                () -> engine.stopService(caller, intent, user));
    }

    @Override
    public void stopSelf(ServiceRecord service, int startId) {
        both("stopSelf", () -> calls.stopSelf(service, startId), () -> engine.stopSelf(service, startId));
    }

    @Override
    public Refusal bindService(ProcessRecord caller, Intent intent, int user, String connection, long flags) {
        return refusable(
                "bindService",
                true,
                () -> calls.bind(caller, intent, user, connection, flags),
                () -> engine.bindService(caller, intent, user, connection, flags));
    }

    @Override
    public boolean unbindService(ProcessRecord caller, String connection) {
        prepare();
        boolean theirs = calls.unbind(caller, connection);
        boolean ours = engine.unbindService(caller, connection);
        compare("unbindService", "outcome", theirs, ours);
        check("unbindService");
        return ours;
    }

    @Override
    public Refusal startForeground(ServiceRecord service, ForegroundType type) {
        return refusable(
                "startForeground",
                false,
                () -> calls.setForeground(service, 1, type),
                () -> engine.startForeground(service, type));
    }

    @Override
    public void stopForeground(ServiceRecord service) {
        both("stopForeground", () -> calls.setForeground(service, 0, null), () -> engine.stopForeground(service));
    }

    @Override
    public void answer(Command command, Command.Reply reply) {
        both(
                "the answer to " + command.getClass().getSimpleName(),
                () -> calls.answer(command, reply),
                () -> engine.answer(command, reply));
    }

    @Override
    public void kill(ProcessRecord process) {
        both(
                "kill",
                () -> {
                    real.log.died(proc(process));
                    real.processes.die(proc(process), true);
                },
                () -> engine.kill(process));
    }

    @Override
    public void crash(ProcessRecord process) {
        both("crash", () -> real.processes.crash(proc(process)), () -> engine.crash(process));
    }

    @Override
    public void forceStop(String packageName, int user) {
        both("forceStop", () -> real.processes.forceStop(packageName, user), () -> engine.forceStop(packageName, user));
    }

    @Override
    public void removeTask(String packageName, int user) {
        both("removeTask", () -> calls.removeTask(packageName, user), () -> engine.removeTask(packageName, user));
    }

    @Override
    public void restrict(String packageName, int user, Restriction restriction, boolean on) {
        int uid = real.packages.uid(packageName, user);
        if (on) {
            real.packages.restrictions(uid).add(restriction);
        } else {
            real.packages.restrictions(uid).remove(restriction);
        }
        both(
                "restrict",
                () -> {
                    if (on && restriction == Restriction.IDLE) {
                        Mirror.call(real.services, "stopInBackgroundLocked", uid);
                    }
                },
                () -> engine.restrict(packageName, user, restriction, on));
    }

    @Override
    public void setUserRunning(int user, boolean running) {
        both(
                "setUserRunning",
                () -> {
                    if (running) {
                        real.stoppedUsers.remove(user);
                    } else {
                        real.stoppedUsers.add(user);
                        engine.uids(user)
                                .forEach(uid ->
                                        real.processes.forceStop(uid.app().packageName(), user));
                    }
                },
                () -> engine.setUserRunning(user, running));
    }

    @Override
    public void setMemoryPressure(int level) {
        both("setMemoryPressure", () -> calls.setMemoryPressure(level), () -> engine.setMemoryPressure(level));
    }

    @Override
    public long nextDueMs() {
        return Math.min(real.nextDueMs(), engine.nextDueMs());
    }

    @Override
    public void arriveAt(long timeMs) {
        // No timer of either side is due before then, so nothing can happen on the way.
        beforeMove.accept(timeMs);
        real.runUntil(timeMs - 1, timeMs);
        engine.arriveAt(timeMs);
    }

    @Override
    public void advanceTo(long timeMs) {
        both("the timers", () -> real.runUntil(timeMs, timeMs), () -> engine.advanceTo(timeMs));
    }

    private void both(String call, Runnable theirs, Runnable ours) {
        prepare();
        theirs.run();
        ours.run();
        check(call);
    }

    /** @param quietShows whether the caller can tell a quiet refusal from success */
    private Refusal refusable(String call, boolean quietShows, Supplier<String> theirs, Supplier<Refusal> ours) {
        prepare();
        String expected = theirs.get();
        Refusal refusal = ours.get();
        String quiet = quietShows ? "quiet" : "ok";
        compare(
                call,
                "outcome",
                expected,
                refusal == null ? "ok" : Objects.requireNonNullElse(refusal.exception(), quiet));
        check(call);
        return refusal;
    }

    private void prepare() {
        real.processes.foregroundUids.clear();
        live.forEach(process -> real.processes.setPriority(proc(process), process.priority()));
    }

    private void check(String call) {
        coverage.compared();
        afterCall.run();
        compare(call, "what came out", ordered(real.outputs), ordered(outputs));
        real.outputs.clear();
        outputs.clear();
        List<Object> theirs = real.liveRecords();
        List<ServiceRecord> ours = engine.services();
        compare(call, "the number of records", theirs.size(), ours.size());
        for (int i = 0; i < ours.size(); i++) {
            compare(call, ours.get(i), Views.state(real, theirs.get(i)), Views.state(ours.get(i)));
        }
    }

    /** Android tells clients in the order of their binders' hashes, so those calls are compared as a set. */
    private static List<String> ordered(List<String> lines) {
        List<String> sorted = new ArrayList<>(lines);
        sorted.sort(Comparator.comparing(line -> line.contains(" connected ") ? line : ""));
        return sorted;
    }

    private void compare(String call, Object what, Object theirs, Object ours) {
        if (!theirs.equals(ours)) {
            throw new Mismatch("After " + call + " at " + SimulationStep.duration(engine.now()) + ", " + what
                    + " differs.\n  Android: " + theirs + "\n  engine:  " + ours);
        }
    }

    private void hear(Event event) {
        coverage.saw(event);
        note(Views.output(event));
        if (event instanceof Event.ProcessChanged changed && changed.change() == Event.ProcessChange.LAUNCHED) {
            live.add(changed.process());
        } else if (event instanceof Event.ProcessChanged changed && changed.change() == Event.ProcessChange.DIED) {
            live.remove(changed.process());
        }
    }

    private void note(String output) {
        if (output != null) {
            outputs.add(engine.now() + " " + output);
        }
    }

    private RealProcesses.Proc proc(ProcessRecord process) {
        return real.processes.byId(process.id());
    }
}
