package dev.servicescope.internal.replay.scenario;

import dev.servicescope.internal.replay.engine.Restriction;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.UidRecord;
import dev.servicescope.internal.replay.engine.VirtualClock;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which apps the user has left. An app counts as in use until the scenario sends it to the background; it turns idle
 * once nothing has held it in the foreground for a while.
 */
final class Usage {
    private static final class Absence {
        VirtualClock.@Nullable Timer idleTimer;
    }

    private final Simulation run;
    private final Map<ProcessName, Absence> left = new LinkedHashMap<>();
    private final Map<ProcessName, UidRecord> uids = new HashMap<>();
    private final Set<ProcessName> changed = new LinkedHashSet<>();

    Usage(Simulation run) {
        this.run = run;
    }

    boolean inBackground(ProcessName app) {
        return left.containsKey(app);
    }

    void leave(ProcessName app) {
        left.putIfAbsent(app, new Absence());
        UidRecord uid = uids.get(app);
        if (uid != null) {
            List.copyOf(uid.processes()).forEach(process -> run.system.setTop(process, false));
        }
        changed(app);
    }

    void comeBack(ProcessName app) {
        Absence absence = left.remove(app);
        if (absence != null) {
            VirtualClock.cancel(absence.idleTimer);
        }
        run.system.restrict(app.packageName(), app.user(), Restriction.IDLE, false);
    }

    /** Something happened that may have changed the app's priority. */
    void changed(UidRecord uid) {
        String packageName = uid.app().packageName();
        ProcessName app = new ProcessName(packageName, packageName, uid.user());
        uids.put(app, uid);
        changed(app);
    }

    /** A priority passes along bindings, so a change reaches the hosts that the app is bound to. */
    void changed(ProcessName app) {
        UidRecord uid = uids.get(app);
        if (!left.isEmpty() && changed.add(app) && uid != null) {
            run.clock.after(
                    0,
                    () -> uid.processes()
                            .forEach(process -> process.connections()
                                    .forEach(connection ->
                                            changed(connection.service().uid()))));
        }
    }

    /** Starts or cancels the idle timers of the apps that changed. */
    void review() {
        for (ProcessName app : List.copyOf(changed)) {
            Absence absence = left.get(app);
            if (absence != null) {
                review(app, absence);
            }
        }
        changed.clear();
    }

    private void review(ProcessName app, Absence absence) {
        UidRecord uid = uids.get(app);
        boolean held = uid != null && uid.priority().foreground();
        if (held && absence.idleTimer != null) {
            absence.idleTimer.cancel();
            absence.idleTimer = null;
            run.system.restrict(app.packageName(), app.user(), Restriction.IDLE, false);
        } else if (!held && absence.idleTimer == null && run.rules.has(Rules.Trait.BACKGROUND_LIMITS)) {
            absence.idleTimer = run.clock.after(run.rules.get(Rules.Limit.UID_IDLE), () -> {
                run.add(
                        "idle",
                        null,
                        null,
                        null,
                        app + " has been in the background long enough for the limits to apply");
                run.system.restrict(app.packageName(), app.user(), Restriction.IDLE, true);
            });
        }
    }
}
