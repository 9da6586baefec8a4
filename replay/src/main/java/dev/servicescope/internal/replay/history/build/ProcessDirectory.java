package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.store.AppEndings;
import dev.servicescope.internal.replay.history.store.Coverage;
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

    final AppEndings endings = new AppEndings();
    final Coverage coverage = new Coverage();

    private final EventRecorder recorder;
    private final List<TrackedProcess> all = new ArrayList<>();
    private final Map<Integer, TrackedProcess> latest = new HashMap<>();
    private final Map<String, TrackedProcess> lastStarted = new HashMap<>();
    private final Set<TrackedProcess> running = new LinkedHashSet<>();

    ProcessDirectory(EventRecorder recorder) {
        this.recorder = recorder;
    }

    TrackedProcess open(int pid, @Nullable String name) {
        TrackedProcess host = new TrackedProcess(pid, name, coverage.boot(), recorder.now(), recorder.quote());
        all.add(host);
        TrackedProcess before = latest.put(pid, host);
        if (before != null && before.ended == null) {
            end(before, recorder.now());
        }
        running.add(host);
        return host;
    }

    /** The present line logs its start. */
    void started(TrackedProcess host) {
        host.started = recorder.now();
        host.firstSign = recorder.now();
        host.lastSign = Moment.later(host.lastSign, recorder.now());
        lastStarted.put(host.slot(), host);
        coverage.boot().started(host.pid, recorder.now());
    }

    /** Whoever has the pid now. */
    @Nullable
    TrackedProcess running(int pid) {
        TrackedProcess host = latest.get(pid);
        return host != null && host.ended == null ? host : null;
    }

    List<TrackedProcess> all() {
        return all;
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
        if (host.ended == null) {
            host.lastSign = Moment.later(host.lastSign, now);
        }
        return host;
    }

    /** As {@link #meant}, for a report that can come after the process has been replaced. */
    TrackedProcess reported(int pid, @Nullable String name, Moment now) {
        TrackedProcess known = latest.get(pid);
        Moment lastSign = known == null ? null : known.lastSign;
        TrackedProcess host = meant(pid, name, now);
        TrackedProcess next = lastStarted.get(host.slot());
        Moment replaced = next == null || next.equals(host) || host.ended != null ? null : next.started;
        Long since = replaced == null ? null : now.millisSince(replaced);
        if (next != null
                && replaced != null
                && since != null
                && since <= LATE_REPORT_MS
                && (host.equals(known) ? lastSign != null && lastSign.compareTo(replaced) <= 0 : pid < next.pid)) {
            host.lastSign = replaced.plusMillis(-1);
            host.firstSign = Moment.earlier(host.firstSign, host.lastSign);
            end(host, now);
        }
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

    /** No pid of before means the same process from here on. */
    void nextBoot(@Nullable Moment logEnd) {
        coverage.nextBoot(logEnd);
        latest.clear();
        lastStarted.clear();
        running.clear();
    }

    ProcessLives finish(Moment captureEnd) {
        return new ProcessLives(all, endings, coverage, captureEnd);
    }
}
