package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.engine.Command;
import dev.servicescope.internal.replay.engine.Intent;
import dev.servicescope.internal.replay.engine.Refusal;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.Rules.Trait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A process's ServiceConnection objects: turns the system's announcements and binder deaths into their callbacks. */
final class ClientConnections {
    /** One ServiceConnection, from its first bind to its unbind. */
    private static final class Dispatcher {
        final @Nullable String activity;
        final Map<Component, Command.Binder> active = new HashMap<>();
        boolean forgotten;

        Dispatcher(@Nullable String activity) {
            this.activity = activity;
        }
    }

    private final AppProcess process;
    private final Map<String, Dispatcher> dispatchers = new HashMap<>();
    private final Map<String, List<String>> byActivity = new HashMap<>();

    ClientConnections(AppProcess process) {
        this.process = process;
    }

    @Nullable
    Refusal bind(Intent intent, int user, String name, long flags, @Nullable String activity) {
        if (dispatchers.putIfAbsent(name, new Dispatcher(activity)) == null && activity != null) {
            byActivity.computeIfAbsent(activity, key -> new ArrayList<>()).add(name);
        }
        return process.run.system.bindService(process.record, intent, user, name, flags);
    }

    void unbind(String name, boolean uncaught) {
        Dispatcher dispatcher = dispatchers.remove(name);
        if (dispatcher == null) {
            process.step(
                    uncaught ? "crash" : "refused", null, "IllegalArgumentException: Service not registered: " + name);
            if (uncaught) {
                process.run.system.crash(process.record);
            }
            return;
        }
        dispatcher.forgotten = true;
        process.run.system.unbindService(process.record, name);
    }

    void finishActivity(String activity) {
        for (String name : Objects.requireNonNullElse(byActivity.remove(activity), List.<String>of())) {
            Dispatcher dispatcher = dispatchers.get(name);
            if (dispatcher != null && activity.equals(dispatcher.activity)) {
                process.step(
                        "leak",
                        null,
                        "ServiceConnectionLeaked: " + activity + " is destroyed with " + name + " still bound");
                unbind(name, false);
            }
        }
    }

    void receive(Command.Connected news) {
        Dispatcher dispatcher = dispatchers.get(news.connection().name());
        if (dispatcher != null) {
            process.main.postBrief(() -> dispatch(dispatcher, news));
        }
    }

    private void dispatch(Dispatcher dispatcher, Command.Connected news) {
        Component component = news.service().component();
        Command.Binder binder = news.binder();
        Command.Binder old = dispatcher.active.get(component);
        if (dispatcher.forgotten || (old != null && old.equals(binder))) {
            return;
        }
        dispatcher.active.remove(component);
        if (binder != null && binder.host().dead()) {
            return;
        }
        if (old != null) {
            call("onServiceDisconnected", news);
        }
        Rules rules = process.run.rules;
        if (news.dead() && rules.has(Trait.BINDING_DIED_CALLBACK)) {
            call("onBindingDied", news);
        }
        if (binder != null) {
            dispatcher.active.put(component, binder);
            process.run
                    .process(binder.host())
                    .deathRecipients
                    .add(() -> process.main.postBrief(() -> {
                        if (!dispatcher.forgotten && dispatcher.active.remove(component, binder)) {
                            call("onServiceDisconnected", news);
                        }
                    }));
            call("onServiceConnected", news);
        } else if (rules.has(news.dead() ? Trait.DEAD_BINDING_IS_ALSO_NULL : Trait.NULL_BINDING_CALLBACK)) {
            call("onNullBinding", news);
        }
    }

    private void call(String callback, Command.Connected news) {
        process.step(callback, news.service().component(), news.connection().name());
    }
}
