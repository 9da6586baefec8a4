package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.parser.capture.Component;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The system's side of every service on one device. It does nothing by itself: a driver calls it and moves its clock. */
public final class Engine implements SystemServer {
    final Rules rules;
    final VirtualClock clock;
    final Apps apps;
    private final Consumer<Event> listener;

    final Registry registry = new Registry(this);
    final Admission admission = new Admission(this);
    final Starts starts = new Starts(this);
    final BackgroundStarts backgroundStarts = new BackgroundStarts(this);
    final Bindings bindings = new Bindings(this);
    final Lifecycle lifecycle = new Lifecycle(this);
    final Executions executions = new Executions(this);
    final Foregrounds foregrounds = new Foregrounds(this);
    final TypeLimits typeLimits = new TypeLimits(this);
    final Restarts restarts = new Restarts(this);
    final Processes processes = new Processes(this);

    public Engine(Rules rules, VirtualClock clock, Apps apps, Consumer<Event> listener) {
        this.rules = rules;
        this.clock = clock;
        this.apps = apps;
        this.listener = listener;
    }

    public Rules rules() {
        return rules;
    }

    public long now() {
        return clock.now();
    }

    public UidRecord uid(String packageName, int user) {
        return registry.uid(packageName, user);
    }

    /** The apps that have been heard of under a user. */
    public List<UidRecord> uids(int user) {
        return registry.uids(user);
    }

    /** The live record, if there is one. */
    public @Nullable ServiceRecord service(Component component, int user) {
        return uid(component.packageName(), user).services.get(component);
    }

    /** Every live record, oldest first. The one call that walks the whole device. */
    public List<ServiceRecord> services() {
        return registry.all();
    }

    @Override
    public void install(AppInfo app) {
        registry.install(app);
    }

    @Override
    public void declare(ServiceInfo service) {
        registry.declare(service);
    }

    @Override
    public ProcessRecord open(String packageName, String processName, int user) {
        return processes.open(uid(packageName, user), processName);
    }

    @Override
    public void bindApplication(ProcessRecord process) {
        processes.bindApplication(process);
    }

    @Override
    public void attach(ProcessRecord process) {
        processes.attach(process);
    }

    @Override
    public void setTop(ProcessRecord process, boolean top) {
        if (top || process.top) {
            typeLimits.refill(process.uid);
        }
        process.top = top && !process.dead;
    }

    @Override
    public @Nullable Refusal startService(ProcessRecord caller, Intent intent, int user, boolean foreground) {
        Admission.Target target = admission.reach(caller, intent, user, true, 0);
        ServiceRecord service = target.service();
        return service == null
                ? target.refusal()
                : reported(intent, service, starts.start(caller, service, intent, foreground));
    }

    @Override
    public @Nullable Refusal stopService(ProcessRecord caller, Intent intent, int user) {
        Admission.Target target = admission.reach(caller, intent, user, false, 0);
        if (target.service() != null) {
            starts.stop(target.service());
        }
        return target.refusal();
    }

    @Override
    public void stopSelf(ServiceRecord service, int startId) {
        if (!service.destroyed) {
            starts.stopSelf(service, startId);
        }
    }

    @Override
    public @Nullable Refusal bindService(ProcessRecord caller, Intent intent, int user, String connection, long flags) {
        Admission.Target target = admission.reach(caller, intent, user, true, flags);
        ServiceRecord service = target.service();
        return service == null
                ? target.refusal()
                : reported(intent, service, bindings.bind(caller, service, intent, connection, flags));
    }

    @Override
    public boolean unbindService(ProcessRecord caller, String connection) {
        return bindings.unbind(caller, connection);
    }

    @Override
    public @Nullable Refusal startForeground(ServiceRecord service, @Nullable ForegroundType type) {
        return service.destroyed
                ? null
                : reported(Intent.of(service.component()), service, foregrounds.enter(service, type));
    }

    @Override
    public void stopForeground(ServiceRecord service) {
        foregrounds.leave(service);
    }

    @Override
    public void answer(Command command, Command.Reply reply) {
        ServiceRecord service = command.service();
        if (service.process != command.process() || service.executeNesting == 0) {
            return;
        }
        if (command instanceof Command.Start start) {
            starts.finished(start, reply.startResult());
        } else if (command instanceof Command.Bind bind) {
            if (!bind.rebind()) {
                bindings.published(bind, reply.binder());
            }
        } else if (command instanceof Command.Unbind unbind) {
            if (reply.rebind()) {
                bindings.wantsRebind(unbind);
            }
        } else if (!(command instanceof Command.Create || command instanceof Command.Destroy)) {
            return;
        }
        executions.answered(command);
    }

    @Override
    public void kill(ProcessRecord process) {
        processes.die(process, true);
    }

    @Override
    public void crash(ProcessRecord process) {
        processes.crash(process);
    }

    @Override
    public void forceStop(String packageName, int user) {
        processes.forceStop(uid(packageName, user));
    }

    @Override
    public void removeTask(String packageName, int user) {
        starts.removeTask(uid(packageName, user));
    }

    @Override
    public void restrict(String packageName, int user, Restriction restriction, boolean on) {
        UidRecord uid = uid(packageName, user);
        boolean changed = on ? uid.restrictions.add(restriction) : uid.restrictions.remove(restriction);
        if (on && restriction == Restriction.IDLE) {
            starts.stopIdle(uid);
        } else if (changed && !on && restriction == Restriction.PERMISSION_REVIEW) {
            bindings.reviewed(uid);
        }
    }

    @Override
    public void setUserRunning(int user, boolean running) {
        registry.setRunning(user, running);
        if (!running) {
            registry.uids(user).forEach(processes::forceStop);
        }
    }

    @Override
    public void setMemoryPressure(int level) {
        restarts.setMemoryPressure(level);
    }

    @Override
    public long nextDueMs() {
        return clock.nextDueMs();
    }

    @Override
    public void arriveAt(long timeMs) {
        clock.arriveAt(timeMs);
    }

    @Override
    public void advanceTo(long timeMs) {
        clock.advanceTo(timeMs);
    }

    void report(Event event) {
        listener.accept(event);
    }

    void report(ServiceRecord service, Event.Change change) {
        report(new Event.Changed(service, change));
    }

    /** What is sent to a dead process is lost. */
    void send(Command command) {
        if (!command.process().dead) {
            report(new Event.Sent(command));
            apps.send(command);
        }
    }

    private @Nullable Refusal reported(Intent intent, ServiceRecord service, @Nullable Refusal refusal) {
        if (refusal != null) {
            report(new Event.Refused(intent, service, refusal));
        }
        return refusal;
    }
}
