package dev.servicescope.internal.oracle;

import dev.servicescope.internal.oracle.RealProcesses.Proc;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.replay.engine.Command;
import dev.servicescope.internal.replay.engine.ForegroundType;
import dev.servicescope.internal.replay.engine.Intent;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.ServiceInfo;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.engine.StartResult;
import java.util.List;
import java.util.function.Supplier;

/** The calls that apps make, in each level's own signature. An outcome is "ok", "quiet" or an exception's name. */
final class RealCalls {
    /** In the order of Android's numbers for them. */
    private static final List<StartResult> START_RESULTS =
            List.of(StartResult.STICKY_COMPAT, StartResult.STICKY, StartResult.NOT_STICKY, StartResult.REDELIVER);

    private final RealSystem system;
    private final AndroidLoader loader;
    private final int api;
    private final boolean modern;

    RealCalls(RealSystem system) {
        this.system = system;
        this.loader = system.android.loader;
        this.api = system.android.api;
        this.modern = system.android.modern();
    }

    String start(ProcessRecord caller, Intent intent, int user, boolean foreground) {
        Proc proc = from(caller);
        Object real = system.packages.intent(intent);
        String name = caller.uid().app().packageName();
        return outcome(() -> {
            Object result = modern
                    ? services(
                            "startServiceLocked",
                            proc.thread,
                            real,
                            null,
                            proc.pid,
                            proc.uid,
                            foreground,
                            name,
                            null,
                            user,
                            false,
                            -1,
                            null,
                            null)
                    : services(
                            "startServiceLocked", proc.thread, real, null, proc.pid, proc.uid, foreground, name, user);
            return result == null
                    ? "quiet"
                    : switch ((String) Mirror.get(result, "mPackage")) {
                        case "!", "!!" -> "SecurityException";
                        case "?" -> "IllegalStateException";
                        default -> "ok";
                    };
        });
    }

    String stop(ProcessRecord caller, Intent intent, int user) {
        Proc proc = from(caller);
        Object real = system.packages.intent(intent);
        return outcome(() -> {
            Object result = modern
                    ? services("stopServiceLocked", proc.thread, real, null, user, false, -1, null, null)
                    : services("stopServiceLocked", proc.thread, real, null, user);
            return (Integer) result < 0 ? "SecurityException" : "ok";
        });
    }

    String bind(ProcessRecord caller, Intent intent, int user, String name, long flags) {
        Proc proc = from(caller);
        Object real = system.packages.intent(intent);
        Object connection = connection(proc, name);
        String packageName = caller.uid().app().packageName();
        return outcome(() -> {
            int result = (Integer)
                    (modern
                            ? services(
                                    "bindServiceLocked",
                                    proc.thread,
                                    null,
                                    real,
                                    null,
                                    connection,
                                    flags,
                                    null,
                                    false,
                                    -1,
                                    null,
                                    null,
                                    packageName,
                                    user)
                            : services(
                                    "bindServiceLocked",
                                    proc.thread,
                                    null,
                                    real,
                                    null,
                                    connection,
                                    (int) flags,
                                    packageName,
                                    user));
            return result < 0 ? "SecurityException" : result == 0 ? "quiet" : "ok";
        });
    }

    boolean unbind(ProcessRecord caller, String name) {
        return (Boolean) services("unbindServiceLocked", connection(from(caller), name));
    }

    void stopSelf(ServiceRecord service, int startId) {
        Object record = fromHost(service);
        services("stopServiceTokenLocked", Mirror.get(record, "name"), record, startId);
    }

    /** @param id the notification's; 0 is stopForeground */
    String setForeground(ServiceRecord service, int id, ForegroundType type) {
        Object record = fromHost(service);
        Object name = Mirror.get(record, "name");
        Object notification = id == 0 ? null : loader.hollow(loader.type("android.app.Notification"));
        return outcome(() -> {
            if (modern) {
                services(
                        "setServiceForegroundLocked",
                        name,
                        record,
                        id,
                        notification,
                        0,
                        type == null ? -1 : Packages.bits(type));
            } else {
                services("setServiceForegroundLocked", name, record, id, notification, 0);
            }
            return "ok";
        });
    }

    /** Answers as ActivityThread does. */
    void answer(Command command, Command.Reply reply) {
        from(command.process());
        Object record = system.records.get((int) command.service().id() - 1);
        if (command instanceof Command.Start start) {
            done(record, 1, start.startId(), start.taskRemoved() ? 1000 : START_RESULTS.indexOf(reply.startResult()));
        } else if (command instanceof Command.Bind bind && !bind.rebind()) {
            services("publishServiceLocked", record, bound(command, bind.intent()), reply.binder() ? binder() : null);
        } else if (command instanceof Command.Unbind unbind && reply.rebind()) {
            if (api >= 36) {
                services("unbindFinishedLocked", record, bound(command, unbind.intent()));
            } else {
                services("unbindFinishedLocked", record, bound(command, unbind.intent()), true);
            }
        } else {
            done(record, command instanceof Command.Destroy ? 2 : 0, 0, 0);
        }
    }

    void removeTask(String packageName, int user) {
        Object activity = system.packages.componentName(new Component(packageName, packageName + ".Main"));
        Object intent = loader.make("android.content.Intent");
        if (modern) {
            services("cleanUpServices", user, activity, intent);
        } else {
            Object task = loader.hollow(loader.type(Android.AM + "TaskRecord"));
            Mirror.set(task, "userId", user);
            services("cleanUpRemovedTaskLocked", task, activity, intent);
        }
    }

    void setMemoryPressure(int level) {
        int before = system.memoryPressure;
        system.memoryPressure = level;
        if (modern) {
            services(
                    "rescheduleServiceRestartOnMemoryPressureIfNeededLocked",
                    before,
                    level,
                    "mem-pressure-event",
                    system.uptime());
        }
    }

    /** Android renames the component in the intent for an external service. */
    private Object bound(Command command, Intent intent) {
        if (api >= 37) {
            return system.bindTokens.get(command.service().id() + " " + intent.action() + "," + intent.packageName());
        }
        boolean external = command.service().info().is(ServiceInfo.Attribute.EXTERNAL);
        return system.packages.intent(
                external
                        ? new Intent(command.service().component(), intent.packageName(), intent.action(), false)
                        : intent);
    }

    private void done(Object record, int type, int startId, int result) {
        if (api == 35 || api == 36) {
            services("serviceDoneExecutingLocked", record, type, startId, result, false, null);
        } else if (modern) {
            services("serviceDoneExecutingLocked", record, type, startId, result, false);
        } else {
            services("serviceDoneExecutingLocked", record, type, startId, result);
        }
    }

    private Object connection(Proc client, String name) {
        return client.connections.computeIfAbsent(name, key -> {
            Object binder = binder();
            return loader.proxy(loader.type("android.app.IServiceConnection"), (method, args) -> {
                if (method.equals("connected") && !client.dead) {
                    system.output(
                            Views.connected(client.id, name, Mirror.get(args[0], "mClass"), args[1] != null, (Boolean)
                                    args[args.length - 1]));
                }
                return method.equals("asBinder") ? binder : null;
            });
        });
    }

    private Object binder() {
        return loader.proxy(loader.type("android.os.IBinder"), (method, args) -> null);
    }

    private Proc from(ProcessRecord caller) {
        Proc proc = system.processes.byId(caller.id());
        system.calledBy(proc);
        return proc;
    }

    private Object fromHost(ServiceRecord service) {
        if (service.process() != null) {
            from(service.process());
        }
        return system.records.get((int) service.id() - 1);
    }

    private Object services(String method, Object... args) {
        return Mirror.call(system.services, method, args);
    }

    /** Only the exceptions that Binder hands to a caller are outcomes. Any other is a fault of the harness. */
    private static String outcome(Supplier<String> call) {
        try {
            return call.get();
        } catch (Mirror.Thrown thrown) {
            Throwable cause = thrown.getCause();
            if (cause instanceof SecurityException
                    || cause instanceof IllegalStateException
                    || cause instanceof IllegalArgumentException) {
                return cause.getClass().getSimpleName();
            }
            throw thrown;
        }
    }
}
