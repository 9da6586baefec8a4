package dev.servicescope.internal.replay.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** How much a process matters, highest first: as much of Android's process state as its service rules consult. */
public enum Priority {
    TOP,
    /** Runs a foreground service, or is bound by a process that is this or higher. */
    FOREGROUND,
    SERVICE,
    CACHED;

    /** Whether calls from such a process put a service on the short execution limit. */
    public boolean foreground() {
        return this == TOP || this == FOREGROUND;
    }

    /** A process has the best of what it runs itself and what its clients lend it. */
    static Priority of(ProcessRecord process) {
        if (process.top) {
            return TOP;
        }
        if (reaches(process, true)) {
            return FOREGROUND;
        }
        return reaches(process, false) ? SERVICE : CACHED;
    }

    private static boolean reaches(ProcessRecord host, boolean foreground) {
        Set<ProcessRecord> seen = new HashSet<>(List.of(host));
        Deque<ProcessRecord> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty()) {
            ProcessRecord process = waiting.remove();
            if (process.top || process.uid.app.persistent() || (!foreground && !process.executing.isEmpty())) {
                return true;
            }
            for (ServiceRecord service : process.services) {
                if ((service.foreground && !service.demoted) || (!foreground && service.startRequested)) {
                    return true;
                }
                for (ConnectionRecord connection : service.connections) {
                    if (lends(connection.flags, foreground) && seen.add(connection.client())) {
                        waiting.add(connection.client());
                    }
                }
            }
        }
        return false;
    }

    private static boolean lends(long flags, boolean foreground) {
        boolean backgroundOnly = BindFlag.NOT_FOREGROUND.in(flags) || BindFlag.IMPORTANT_BACKGROUND.in(flags);
        return !BindFlag.WAIVE_PRIORITY.in(flags) && !(foreground && backgroundOnly);
    }
}
