package dev.servicescope.internal.replay.engine;

import dev.servicescope.internal.parser.capture.Component;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** One app for one user. */
public final class UidRecord {
    AppInfo app;
    final int user;
    final Set<Restriction> restrictions = EnumSet.noneOf(Restriction.class);
    final Map<Component, ServiceRecord> services = new LinkedHashMap<>();
    final Set<ProcessRecord> processes = new LinkedHashSet<>();
    final Map<String, ProcessSlot> slots = new HashMap<>();
    final Map<ForegroundType, TypeLimits.Budget> budgets = new EnumMap<>(ForegroundType.class);

    /** Launching a process for startForegroundService lets the app go foreground for a while. */
    long mayGoForegroundUntilMs = Long.MIN_VALUE;

    UidRecord(AppInfo app, int user) {
        this.app = app;
        this.user = user;
    }

    public AppInfo app() {
        return app;
    }

    public int user() {
        return user;
    }

    public boolean is(Restriction restriction) {
        return restrictions.contains(restriction);
    }

    public Collection<ServiceRecord> services() {
        return Collections.unmodifiableCollection(services.values());
    }

    public Collection<ProcessRecord> processes() {
        return Collections.unmodifiableCollection(processes);
    }

    /** That of its best process. */
    public Priority priority() {
        Priority best = Priority.CACHED;
        for (ProcessRecord process : processes) {
            Priority priority = process.priority();
            best = priority.compareTo(best) < 0 ? priority : best;
        }
        return best;
    }

    ProcessSlot slot(String processName) {
        return slots.computeIfAbsent(processName, name -> new ProcessSlot());
    }
}
