package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.engine.Command;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.Refusal;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An app's process: it runs the system's commands on its main thread, as the scenario's declarations say. */
final class AppProcess {
    final Simulation run;
    final ProcessRecord record;
    final MainThread main;
    final ClientConnections connections = new ClientConnections(this);
    /** What clients asked to have run when this process dies. */
    final List<Runnable> deathRecipients = new ArrayList<>();

    private final Set<ServiceRecord> instances = new HashSet<>();
    private long prefsWrittenMs;
    private boolean started;

    AppProcess(Simulation run, ProcessRecord record) {
        this.run = run;
        this.record = record;
        this.main = new MainThread(run.clock);
    }

    /** A cold start. The Application comes first on the main thread, whether or not services queue behind it. */
    void launch(DeclaredApp app) {
        main.after(app.launchMs(), () -> {
            if (started) {
                return;
            }
            started = true;
            boolean servicesWait = run.rules.has(Rules.Trait.SERVICES_WAIT_FOR_APPLICATION);
            main.post(done -> {
                if (app.onCreateMs() > 0) {
                    step("application", null, "Application.onCreate " + takes(app.onCreateMs()));
                }
                main.after(app.onCreateMs(), () -> {
                    if (servicesWait) {
                        run.system.attach(record);
                    }
                    done.run();
                });
            });
            if (servicesWait) {
                run.system.bindApplication(record);
            } else {
                run.system.attach(record);
            }
        });
    }

    /** A caller is running by the time of its call. */
    void ensureRunning() {
        started = true;
        if (!record.attached()) {
            run.system.attach(record);
        }
    }

    void receive(Command command) {
        if (command instanceof Command.Connected connected) {
            connections.receive(connected);
        } else if (command instanceof Command.Crash crash) {
            main.postBrief(() -> crash(crash.service().component(), Narrator.missed(crash.deadline())));
        } else {
            main.post(done -> execute(command, done));
        }
    }

    boolean running() {
        return started;
    }

    boolean runs(ServiceRecord service) {
        return instances.contains(service);
    }

    void keepBusy(long ms) {
        main.post(done -> {
            step("busy", null, "other work on the main thread " + takes(ms));
            main.after(ms, done);
        });
    }

    void writePrefs(long ms) {
        prefsWrittenMs = Math.min(LineTokens.FOREVER, Math.max(prefsWrittenMs, run.clock.now()) + ms);
    }

    void thrown(@Nullable Refusal refusal, boolean uncaught, @Nullable Component component) {
        if (uncaught && refusal != null && refusal.exception() != null) {
            crash(component, refusal.exception() + ": " + refusal.reason());
        }
    }

    void crash(@Nullable Component component, String why) {
        step("crash", component, why);
        run.system.crash(record);
    }

    void died() {
        main.die();
        deathRecipients.forEach(Runnable::run);
    }

    void step(String type, @Nullable Component component, String detail) {
        run.add(type, component, record, null, detail);
    }

    private void execute(Command command, Runnable done) {
        ServiceRecord service = command.service();
        DeclaredService script = run.script(service);
        String callback = callback(command);
        if (command instanceof Command.Create) {
            instances.add(service);
        } else if (!instances.contains(service)) {
            done.run();
            return;
        }
        long ms = script.durations().getOrDefault(callback, 0L);
        Integer startId = startId(command);
        run.add(callback, service.component(), record, startId, describe(command, ms));
        for (DeclaredService.Act act : script.acts()) {
            if (act.callback().equals(callback)) {
                main.after(act.afterMs(), () -> perform(act, service, startId));
            }
        }
        main.after(ms, () -> {
            if (callback.equals("onStartCommand")) {
                writePrefs(script.prefsWriteMs());
            }
            finish(command, script.reply(), done);
        });
    }

    /** A start or a destroy is acknowledged only once the pending preference writes are on disk. */
    private void finish(Command command, Command.Reply reply, Runnable done) {
        boolean flushes = command instanceof Command.Start || command instanceof Command.Destroy;
        long wait = prefsWrittenMs - run.clock.now();
        if (flushes && wait > 0) {
            step("prefs-flush", command.service().component(), "QueuedWork.waitToFinish " + takes(wait));
            main.after(wait, () -> finish(command, reply, done));
            return;
        }
        if (command instanceof Command.Destroy) {
            instances.remove(command.service());
        }
        if (!(command instanceof Command.Timeout)) {
            run.system.answer(command, reply);
        }
        if (record.isolated() && instances.isEmpty()) {
            step("killed", null, "isolated not needed");
            run.system.kill(record);
        }
        done.run();
    }

    private void perform(DeclaredService.Act act, ServiceRecord service, @Nullable Integer startId) {
        switch (act.deed()) {
            case START_FOREGROUND -> thrown(run.system.startForeground(service, null), true, service.component());
            case STOP_SELF -> run.system.stopSelf(service, startId == null ? -1 : startId);
            case CRASH -> crash(service.component(), "an uncaught exception from " + act.callback());
        }
    }

    private static String callback(Command command) {
        if (command instanceof Command.Start start) {
            return start.taskRemoved() ? "onTaskRemoved" : "onStartCommand";
        } else if (command instanceof Command.Bind bind) {
            return bind.rebind() ? "onRebind" : "onBind";
        } else if (command instanceof Command.Unbind) {
            return "onUnbind";
        } else if (command instanceof Command.Timeout) {
            return "onTimeout";
        }
        return command instanceof Command.Create ? "onCreate" : "onDestroy";
    }

    private static @Nullable Integer startId(Command command) {
        if (command instanceof Command.Start start && !start.taskRemoved()) {
            return start.startId();
        }
        return command instanceof Command.Timeout timeout ? timeout.startId() : null;
    }

    private static String describe(Command command, long ms) {
        List<String> notes = new ArrayList<>();
        if (command instanceof Command.Start start && !start.taskRemoved()) {
            notes.add("startId " + start.startId());
            notes.add(start.intent() == null ? "null intent" : "");
            notes.add(start.retry() ? "START_FLAG_RETRY" : "");
            notes.add(start.redelivery() ? "START_FLAG_REDELIVERY" : "");
        } else if (command instanceof Command.Bind bind && bind.intent().action() != null) {
            notes.add("action " + bind.intent().action());
        }
        notes.add(ms > 0 ? takes(ms) : "");
        notes.removeIf(String::isEmpty);
        return String.join(", ", notes);
    }

    private static String takes(long ms) {
        return ms > LineTokens.FOREVER / 2 ? "never returns" : "takes " + SimulationStep.duration(ms);
    }
}
