package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.parser.capture.Component;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What is installed, and the live records: finds a service by component or by action, for a user. */
final class Registry {
    private record Action(@Nullable String packageName, String action) {}

    private final Engine engine;
    private final Map<String, AppInfo> apps = new HashMap<>();
    private final Map<Component, ServiceInfo> declared = new HashMap<>();
    private final Map<Action, Component> byAction = new HashMap<>();
    private final Map<Integer, Map<String, UidRecord>> users = new TreeMap<>();
    private final Set<Integer> stoppedUsers = new HashSet<>();
    private long recordsMade;

    Registry(Engine engine) {
        this.engine = engine;
    }

    void install(AppInfo app) {
        apps.put(app.packageName(), app);
        for (Map<String, UidRecord> uids : users.values()) {
            UidRecord uid = uids.get(app.packageName());
            if (uid != null) {
                uid.app = app;
            }
        }
    }

    void declare(ServiceInfo info) {
        declared.put(info.component(), info);
        for (String action : info.actions()) {
            byAction.putIfAbsent(new Action(info.component().packageName(), action), info.component());
            byAction.putIfAbsent(new Action(null, action), info.component());
        }
    }

    UidRecord uid(String packageName, int user) {
        AppInfo app = apps.computeIfAbsent(packageName, name -> AppInfo.of(name, engine.rules.api()));
        return users.computeIfAbsent(user, id -> new LinkedHashMap<>())
                .computeIfAbsent(packageName, name -> new UidRecord(app, user));
    }

    List<UidRecord> uids(int user) {
        return List.copyOf(users.getOrDefault(user, Map.of()).values());
    }

    List<ServiceRecord> all() {
        return users.values().stream()
                .flatMap(uids -> uids.values().stream())
                .flatMap(uid -> uid.services.values().stream())
                .sorted(ServiceRecord.OLDEST_FIRST)
                .toList();
    }

    boolean running(int user) {
        return !stoppedUsers.contains(user);
    }

    void setRunning(int user, boolean running) {
        if (running) {
            stoppedUsers.remove(user);
        } else {
            stoppedUsers.add(user);
        }
    }

    @Nullable
    ServiceInfo resolve(Intent intent) {
        Component component = intent.component();
        if (component == null && intent.action() != null) {
            component = byAction.get(new Action(intent.packageName(), intent.action()));
        }
        return component == null ? null : declared.get(component);
    }

    /** A single-user service has one record, under user 0, whoever asks. */
    @Nullable
    ServiceRecord find(ServiceInfo info, int user) {
        return owner(info, user).services.get(info.component());
    }

    ServiceRecord obtain(ServiceInfo info, int user, boolean fromForeground) {
        ServiceRecord service = find(info, user);
        if (service == null) {
            service = new ServiceRecord(++recordsMade, info, owner(info, user), engine.now(), fromForeground);
            service.uid.services.put(info.component(), service);
            engine.report(service, Event.Change.CREATED);
        }
        return service;
    }

    private UidRecord owner(ServiceInfo info, int user) {
        return uid(info.component().packageName(), info.is(ServiceInfo.Attribute.SINGLE_USER) ? 0 : user);
    }
}
