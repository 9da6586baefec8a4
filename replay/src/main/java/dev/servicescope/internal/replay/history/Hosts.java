package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The processes that the capture has shown so far. */
final class Hosts {
    /** Reports of a death, and of the crash or ANR before it, can trail it by this long. */
    private static final long LATE_REPORT_MS = 120_000;

    private final List<Host> all = new ArrayList<>();
    private final Map<Integer, Host> latest = new HashMap<>();
    private final Set<Host> running = new LinkedHashSet<>();

    Host open(int pid, @Nullable String name) {
        Host host = new Host(pid, name);
        all.add(host);
        latest.put(pid, host);
        running.add(host);
        return host;
    }

    /** Whoever has the pid now. */
    @Nullable
    Host running(int pid) {
        Host host = latest.get(pid);
        return host != null && host.ended == null ? host : null;
    }

    List<Host> allRunning() {
        return List.copyOf(running);
    }

    /** The process that a line means, which may have just died. */
    Host meant(int pid, @Nullable String name, Moment now) {
        Host host = latest.get(pid);
        if (host == null || !isNamed(host, name) || diedLongBefore(host, now)) {
            return open(pid, name);
        }
        host.name = host.name == null ? name : host.name;
        return host;
    }

    void end(Host host, Moment time) {
        host.ended = time;
        running.remove(host);
    }

    /** The low-memory killer prints the kernel's name for a process, which can be cut at either end. */
    private static boolean isNamed(Host host, @Nullable String name) {
        return name == null || host.name == null || host.name.contains(name) || name.contains(host.name);
    }

    private static boolean diedLongBefore(Host host, Moment now) {
        Long since = host.ended == null ? null : now.millisSince(host.ended);
        return since != null && since > LATE_REPORT_MS;
    }

    ProcessLives finish() {
        return new ProcessLives(all.stream().map(Host::toLife).toList());
    }
}
