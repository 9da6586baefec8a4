package dev.servicescope.internal.replay.diagnosis.lead;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.stack.AwaitedThread;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stack.WaitChain;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Leads in the dump's other threads. Each method returns null where it finds none. */
record ThreadLeads(Stall stall) {
    /** Pools and binder threads stay well below this. */
    private static final int LEAKED_THREADS = 100;

    private static final int MOST_WORKERS = 3;
    private static final int MANY_BLOCKED = 5;

    private List<ThreadStack> all() {
        return stall.thread() == null
                ? List.of()
                : stall.thread().sample().process().threads();
    }

    @Nullable
    Lead leak() {
        if (all().size() < LEAKED_THREADS) {
            return null;
        }
        Map<String, List<ThreadStack>> byName = all().stream()
                .collect(Collectors.groupingBy(
                        thread -> thread.name().replaceAll("\\d+", "N"), LinkedHashMap::new, Collectors.toList()));
        List<ThreadStack> most = Collections.max(byName.values(), Comparator.comparingInt(List::size));
        return most.size() < LEAKED_THREADS
                ? null
                : new Lead(
                        "the process has " + all().size() + " threads, " + most.size() + " of them named like \""
                                + most.get(0).name() + "\", which looks like a leak and slows the whole process",
                        most.get(0).quote(),
                        "Find what starts the \"" + most.get(0).name() + "\" threads, and end them or share one pool.");
    }

    @Nullable
    Lead stuckFinalizer() {
        ThreadStack timedOut = all().stream()
                .filter(thread ->
                        thread.name().equals("FinalizerWatchdogDaemon") && passes(thread, "finalizerTimedOut"))
                .findFirst()
                .orElse(null);
        ThreadSample finalizer = timedOut == null
                ? null
                : stall.otherThreads()
                        .filter(other -> other.thread().name().equals("FinalizerDaemon"))
                        .findFirst()
                        .orElse(null);
        Frame.Java method = finalizer == null
                ? null
                : finalizer.stack().find(frame -> frame.method().equals("finalize"));
        if (timedOut == null || method == null) {
            return null;
        }
        boolean told = stall.thread() != null && AwaitedThread.by(stall.thread().sample()) == AwaitedThread.FINALIZER;
        return new Lead(
                "the runtime's finalizer watchdog has timed out on " + ShortNames.of(method)
                        + ", which is enough to cause this dump and to end the process",
                timedOut.quote(),
                told
                        ? ""
                        : "Close those objects when they are no longer needed, so that " + ShortNames.of(method)
                                + " has nothing to wait for.");
    }

    private static boolean passes(ThreadStack thread, String method) {
        return thread.frames().stream()
                .anyMatch(frame ->
                        frame instanceof Frame.Java java && java.method().equals(method));
    }

    boolean waitsForUnknownThread() {
        StuckThread thread = stall.caught();
        return thread != null && thread.waitsForUnknownThread();
    }

    @Nullable
    Lead deadlockElsewhere() {
        StuckThread main = stall.thread();
        return main == null
                ? null
                : stall.otherThreads()
                        .filter(thread -> thread.activity().type() == ThreadActivity.Type.LOCK)
                        .map(thread -> stall.context().waitsIn(main.snapshot()).from(thread))
                        .filter(WaitChain::deadlocked)
                        .findFirst()
                        .map(chain -> new Lead(
                                "other threads are deadlocked: " + chain.label(chain.root()) + " is "
                                        + chain.root().description() + ", and that leads back to it",
                                chain.root().activity().quote(),
                                "Fix that deadlock, since work that the answer depends on may be queued behind it."))
                        .orElse(null);
    }

    /** The few threads at work in the app's code; for an idle main thread, only those in the component that was named. */
    @Nullable
    Lead workers() {
        Component named = stall.subject().component();
        boolean waiting = waitsForUnknownThread();
        List<ThreadSample> workers = stall.otherThreads()
                .filter(thread ->
                        thread.stack().blamed() != null && !thread.stack().blamesLibrary())
                .filter(thread -> thread.activity().type() != ThreadActivity.Type.WAIT
                        || thread.activity().sleeping())
                .filter(thread -> waiting
                        || (named != null
                                && thread.stack()
                                                .find(frame -> ShortNames.outer(frame.className())
                                                        .equals(named.className()))
                                        != null))
                .limit(MOST_WORKERS + 1)
                .toList();
        if (workers.isEmpty() || workers.size() > MOST_WORKERS) {
            return null;
        }
        String doing = workers.stream()
                .map(thread -> thread.label() + " was " + thread.description())
                .collect(Collectors.joining("; "));
        return new Lead(
                waiting
                        ? "the dump does not say whom it waited for, but at that moment " + doing
                                + ", which may be unrelated"
                        : doing,
                workers.get(0).activity().quote(),
                "");
    }

    @Nullable
    Lead nestedLoop() {
        StuckThread main = stall.thread();
        Frame.Java owner =
                main == null || !main.idle() ? null : main.sample().stack().blamed();
        return owner == null
                ? null
                : new Lead(
                        "the main thread's message loop is run by " + ShortNames.of(owner) + ", not by Android itself",
                        owner.quote(),
                        "If that loop swallows exceptions, log them: a callback that threw never answers the system.");
    }

    @Nullable
    Lead blockedSystemServer() {
        StuckThread main = stall.thread();
        for (ProcessStacks process :
                main == null ? List.<ProcessStacks>of() : main.snapshot().processes()) {
            List<ThreadStack> blocked = process.threads().stream()
                    .filter(thread -> "Blocked".equals(thread.state()) || "MONITOR".equals(thread.state()))
                    .toList();
            if (main != null && "system_server".equals(process.process()) && blocked.size() >= MANY_BLOCKED) {
                ThreadSample root = stall.context()
                        .waitsIn(main.snapshot())
                        .from(ThreadSample.of(
                                process, blocked.get(0), null, stall.context().mapping()))
                        .root();
                return new Lead(
                        blocked.size()
                                + " threads of system_server were waiting for locks, so the delay may be the system's. One wait ends at "
                                + root.label() + ", which was " + root.description(),
                        root.activity().quote(),
                        "");
            }
        }
        return null;
    }
}
