package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.store.ProcessLives;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The processes that the capture has shown so far. */
final class ProcessDirectory {
    /** Reports of a death, and of the crash or ANR before it, can trail it by this long. */
    private static final long LATE_REPORT_MS = 120_000;

    private final List<TrackedProcess> all = new ArrayList<>();
    private final Map<Integer, TrackedProcess> latest = new HashMap<>();
    private final Set<TrackedProcess> running = new LinkedHashSet<>();

    TrackedProcess open(int pid, @Nullable String name) {
        TrackedProcess host = new TrackedProcess(pid, name);
        all.add(host);
        latest.put(pid, host);
        running.add(host);
        return host;
    }

    /** Whoever has the pid now. */
    @Nullable
    TrackedProcess running(int pid) {
        TrackedProcess host = latest.get(pid);
        return host != null && host.ended == null ? host : null;
    }

    List<TrackedProcess> allRunning() {
        return List.copyOf(running);
    }

    /** The process that a line means, which may have just died. */
    TrackedProcess meant(int pid, @Nullable String name, Moment now) {
        TrackedProcess host = latest.get(pid);
        if (host == null || !isNamed(host, name) || diedLongBefore(host, now)) {
            return open(pid, name);
        }
        host.name = host.name == null ? name : host.name;
        return host;
    }

    void end(TrackedProcess host, Moment time) {
        host.ended = time;
        running.remove(host);
    }

    /** The low-memory killer prints the kernel's name for a process, which can be cut at either end. */
    private static boolean isNamed(TrackedProcess host, @Nullable String name) {
        return name == null || host.name == null || host.name.contains(name) || name.contains(host.name);
    }

    private static boolean diedLongBefore(TrackedProcess host, Moment now) {
        Long since = host.ended == null ? null : now.millisSince(host.ended);
        return since != null && since > LATE_REPORT_MS;
    }

    ProcessLives finish() {
        return new ProcessLives(all.stream().map(TrackedProcess::toLife).toList());
    }
}
