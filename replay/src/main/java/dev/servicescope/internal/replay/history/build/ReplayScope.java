package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.MainThreadSign;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.Reboot;
import dev.servicescope.internal.parser.evidence.ServiceEvidence;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.StallEvidence;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.wording.KillReason;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The apps whose services go through the engine. An app of which a log shows only routine starts, deaths and restarts
 * can have no finding that rests on a service record, so for the findings its process lives are enough.
 */
public final class ReplayScope {
    public static final ReplayScope EVERY_APP = new ReplayScope();

    private final Set<String> apps = new HashSet<>();
    private final Set<Integer> pids = new HashSet<>();

    private ReplayScope() {}

    /** Every app, where some evidence could be about any of them. */
    public static ReplayScope forFindings(List<Evidence> evidence) {
        ReplayScope scope = new ReplayScope();
        for (Evidence item : evidence) {
            if (!isRoutine(item) && !scope.add(item)) {
                return EVERY_APP;
            }
        }
        for (int known = 0; known < scope.apps.size() + scope.pids.size(); ) {
            known = scope.apps.size() + scope.pids.size();
            scope.addSharedProcesses(evidence);
        }
        return scope;
    }

    private static boolean isRoutine(Evidence evidence) {
        return evidence instanceof ServiceEvidence.RestartScheduled
                || evidence instanceof ProcessEvidence.Started
                || evidence instanceof ProcessEvidence.Died
                || (evidence instanceof ProcessEvidence.Killed kill && (kill.lowMemory() || isHousekeeping(kill)))
                || evidence instanceof ProcessEvidence.Attached
                || evidence instanceof ProcessEvidence.Frozen
                || evidence instanceof ServiceEvidence.ForegroundStartChecked
                || (evidence instanceof ServiceEvidence.Refused refused
                        && refused.refusal() == ServiceEvidence.Refusal.NOT_FOUND)
                || evidence instanceof MainThreadSign
                || evidence instanceof StallEvidence
                || evidence instanceof Reboot;
    }

    private static boolean isHousekeeping(ProcessEvidence.Killed kill) {
        return kill.anr() == null && KillReason.of(kill.reason()) == KillReason.ROUTINE;
    }

    /** False where the evidence does not say whom it is about. */
    private boolean add(Evidence evidence) {
        if (evidence instanceof ServiceEvidence line) {
            return add(line.service().component());
        } else if (evidence instanceof ProcessEvidence.Killed kill) {
            return add(kill.process(), null);
        } else if (evidence instanceof ProcessEvidence.ForceStopped stopped) {
            return add(stopped.packageName(), null);
        } else if (evidence instanceof ProcessEvidence.AttachTimedOut failed) {
            return add(failed.process(), null);
        } else if (evidence instanceof ProcessEvidence.CrashedTooOften crashed) {
            return add(crashed.process(), null);
        } else if (evidence instanceof AnrReport anr) {
            add(anr.statement().component());
            return add(anr.process(), anr.pid());
        } else if (evidence instanceof ThrownException thrown) {
            add(thrown.statement().component());
            return add(thrown.process(), thrown.pid());
        }
        return evidence instanceof StackSnapshot snapshot
                && snapshot.processes().stream().allMatch(stacks -> add(stacks.process(), stacks.pid()));
    }

    private boolean add(@Nullable Component service) {
        return service != null && add(service.packageName(), null);
    }

    private boolean add(@Nullable String process, @Nullable Integer pid) {
        if (process != null) {
            apps.add(appOf(process));
        } else if (pid != null) {
            pids.add(pid);
        }
        return process != null || pid != null;
    }

    /** A service can run in a process that is not named after its package. */
    private void addSharedProcesses(List<Evidence> evidence) {
        for (Evidence item : evidence) {
            if (item instanceof ProcessEvidence.Started started
                    && (pids.contains(started.pid()) || covers(started.process()) || covers(started.component()))) {
                add(started.process(), null);
                add(started.component());
            } else if (item instanceof ProcessEvidence.Died died && pids.contains(died.pid())) {
                add(died.process(), null);
            }
        }
    }

    private static String appOf(String process) {
        int colon = process.indexOf(':');
        return colon < 0 ? process : process.substring(0, colon);
    }

    /** Of the other apps' services, only the restarts that follow a death are kept. */
    List<Evidence> select(List<Evidence> evidence) {
        if (coversEveryApp()) {
            return evidence;
        }
        List<Evidence> selected = new ArrayList<>();
        for (Evidence item : evidence) {
            if (!(item instanceof ServiceEvidence line)
                    || (line instanceof ServiceEvidence.RestartScheduled restart && !restart.rescheduled())
                    || covers(line.service().component())) {
                selected.add(item);
            }
        }
        return selected;
    }

    public boolean coversEveryApp() {
        return this == EVERY_APP;
    }

    boolean covers(@Nullable String process) {
        return coversEveryApp() || (process != null && apps.contains(appOf(process)));
    }

    boolean covers(@Nullable Component service) {
        return coversEveryApp() || (service != null && apps.contains(service.packageName()));
    }
}
