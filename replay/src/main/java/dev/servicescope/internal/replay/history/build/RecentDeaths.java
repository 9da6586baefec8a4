package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ServiceEvidence.RestartScheduled;
import dev.servicescope.internal.replay.history.store.AppEndings;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the logged death or crash behind a restart. It asks only the lines, so it serves apps that are not replayed. */
final class RecentDeaths {
    private static final int KEPT = 32;
    private static final long KILL_TO_RESTART_MS = 10_000;

    private record Logged(TrackedProcess host, Moment time) {}

    private final Deque<Logged> newestFirst = new ArrayDeque<>();
    private final Map<Component, RestartScheduled> lastRestarts = new HashMap<>();

    void add(TrackedProcess host, Moment time) {
        newestFirst.addFirst(new Logged(host, time));
        if (newestFirst.size() > KEPT) {
            newestFirst.removeLast();
        }
    }

    /** Whether the other log has just told of this restart. Only the event names the user. */
    boolean isRepeat(RestartScheduled restart, Component service) {
        RestartScheduled last = lastRestarts.put(service, restart);
        boolean repeat = last != null
                && last.delayMs() == restart.delayMs()
                && (last.service().user() == null) != (restart.service().user() == null)
                && isWithin(last.time(), restart.time(), ProcessHandler.SAME_STEP_MS);
        if (repeat) {
            lastRestarts.remove(service);
        }
        return repeat;
    }

    /**
     * The thread that logs a death logs its restarts too, which tells an app's processes apart.
     *
     * @param process the service's, where the capture shows it
     */
    @Nullable
    TrackedProcess behind(RestartScheduled restart, Component service, @Nullable String process) {
        int tid = restart.origin().writerTid();
        TrackedProcess byName = null;
        TrackedProcess byThread = null;
        boolean threadSeen = false;
        for (Logged logged : newestFirst) {
            TrackedProcess host = logged.host();
            long limit = host.death == null ? AppEndings.CRASH_TO_DEATH_MS : KILL_TO_RESTART_MS;
            if (host.name == null || !isWithin(logged.time(), restart.time(), limit)) {
                continue;
            }
            boolean named = process != null ? process.equals(host.name) : TrackedProcess.belongsTo(host.name, service);
            boolean sameThread = !threadSeen
                    && tid > 0
                    && host.mournedByTid == tid
                    && isWithin(logged.time(), restart.time(), ProcessHandler.SAME_STEP_MS);
            threadSeen |= sameThread;
            if ((named || sameThread) && !host.restarted.contains(service)) {
                if (named && (sameThread || process != null)) {
                    return host;
                }
                byName = named && byName == null ? host : byName;
                byThread = sameThread ? host : byThread;
            }
        }
        return byName != null || process != null ? byName : byThread;
    }

    private static boolean isWithin(Moment earlier, Moment later, long limitMs) {
        return !earlier.timed() || !later.timed() || later.micros() - earlier.micros() <= limitMs * 1_000;
    }
}
