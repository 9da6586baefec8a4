package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Who waits for whom among the threads of one snapshot. */
public final class WaitGraph {
    public record Link(ThreadStack to, boolean proven) {}

    private record Node(ProcessStacks process, ThreadStack thread) {}

    private record Edge(Node to, boolean proven) {}

    private final StackSnapshot snapshot;
    private final Mapping mapping;
    /** Threads by what they are or have, under the keys that {@link #index} writes. Built on first use. */
    private final Map<String, List<Node>> nodes = new HashMap<>();

    private final Map<String, StackSnapshot.BinderTransaction> calls = new HashMap<>();

    public WaitGraph(StackSnapshot snapshot, Mapping mapping) {
        this.snapshot = snapshot;
        this.mapping = mapping;
    }

    public WaitChain from(ThreadSample first) {
        List<ThreadSample> threads = new ArrayList<>(List.of(first));
        IdentityHashMap<ThreadStack, Integer> positions = new IdentityHashMap<>();
        positions.put(first.thread(), 0);
        boolean proven = true;
        for (Edge edge = next(first); edge != null; edge = next(threads.get(threads.size() - 1))) {
            proven &= edge.proven();
            Integer seen = positions.putIfAbsent(edge.to().thread(), threads.size());
            if (seen != null) {
                return new WaitChain(threads, seen, proven);
            }
            ProcessStacks process = edge.to().process();
            threads.add(ThreadSample.of(process, edge.to().thread(), ShortNames.packageOf(process.process()), mapping));
        }
        return new WaitChain(threads, -1, proven);
    }

    /** The one thread that a thread waits for directly; null where the dump shows none. */
    public @Nullable Link linkFrom(ThreadSample sample) {
        Edge edge = next(sample);
        return edge == null ? null : new Link(edge.to().thread(), edge.proven());
    }

    private @Nullable Edge next(ThreadSample sample) {
        return switch (sample.activity().type()) {
            case LOCK -> holder(sample);
            case PREFERENCES -> Monitors.wanted(sample.stack()) != null ? holder(sample) : knownPeer(sample);
            case BINDER -> server(sample);
            case WAIT, RENDERING -> AwaitedThread.by(sample) != null ? knownPeer(sample) : blockedWorker(sample);
            case DISK -> connectionUser(sample);
            default -> null;
        };
    }

    private @Nullable Edge holder(ThreadSample sample) {
        Frame.Monitor monitor = Monitors.wanted(sample.stack());
        if (monitor == null) {
            return null;
        }
        String awaited = Monitors.awaitedClass(monitor);
        String key = awaited != null
                ? " initialises " + awaited
                : monitor.holderTid() != null ? " tid " + monitor.holderTid() : " holds " + monitor.address();
        List<Node> holders = others(sample.process().pid() + key, sample);
        return holders.isEmpty() ? null : new Edge(holders.get(0), true);
    }

    private @Nullable Edge knownPeer(ThreadSample sample) {
        AwaitedThread known = AwaitedThread.by(sample);
        return known == null ? null : workingPeer(sample, known::is, known.certain());
    }

    /** A pool of SQLite connections does not say who has them, but a thread inside a statement has one. */
    private @Nullable Edge connectionUser(ThreadSample sample) {
        return sample.stack().find(frame -> frame.method().equals("waitForConnection")) == null
                ? null
                : workingPeer(
                        sample,
                        thread -> thread.frames().stream()
                                .anyMatch(frame -> frame instanceof Frame.Java java
                                        && java.className().endsWith(".SQLiteConnection")),
                        false);
    }

    private @Nullable Edge workingPeer(ThreadSample sample, Predicate<ThreadStack> test, boolean certain) {
        List<ThreadStack> peers = sample.process().threads().stream()
                .filter(thread -> !thread.quote().equals(sample.thread().quote())
                        && test.test(thread)
                        && !thread.frames().isEmpty())
                .filter(thread -> !ThreadSample.of(sample.process(), thread, null, mapping)
                        .idle())
                .toList();
        return peers.isEmpty()
                ? null
                : new Edge(new Node(sample.process(), peers.get(0)), certain && peers.size() == 1);
    }

    /** The kernel's list names the serving thread; without it, a thread inside the same AIDL method stands in. */
    private @Nullable Edge server(ThreadSample sample) {
        index();
        StackSnapshot.BinderTransaction listed =
                calls.get(sample.process().pid() + " " + sample.thread().sysTid());
        if (listed != null) {
            List<Node> servers = others(listed.toPid() + " sysTid " + listed.toTid(), sample);
            return servers.isEmpty() ? null : new Edge(servers.get(0), true);
        }
        BinderCall call = BinderCall.madeBy(sample.stack());
        if (call == null) {
            return null;
        }
        List<Node> servers = others("serves " + call.key(), sample).stream()
                .filter(node ->
                        !Objects.equals(node.process().pid(), sample.process().pid()))
                .toList();
        return servers.isEmpty() ? null : new Edge(servers.get(0), servers.size() == 1);
    }

    /**
     * No dump says whom a join or a latch waits for. A thread that needs a lock which the waiter holds is the likely
     * one, unless the wait has a time limit and so ends by itself.
     */
    private @Nullable Edge blockedWorker(ThreadSample sample) {
        String state = sample.thread().state();
        if (!"Waiting".equalsIgnoreCase(state) && !"WAIT".equals(state)) {
            return null;
        }
        List<Node> blocked =
                others(sample.process().pid() + " blockedBy " + sample.thread().tid(), sample);
        return blocked.isEmpty() || !sample.thread().main() ? null : new Edge(blocked.get(0), false);
    }

    private List<Node> others(String key, ThreadSample sample) {
        index();
        return nodes.getOrDefault(key, List.of()).stream()
                .filter(node -> !node.thread().quote().equals(sample.thread().quote()))
                .toList();
    }

    private void index() {
        if (!nodes.isEmpty()) {
            return;
        }
        for (StackSnapshot.BinderTransaction call : snapshot.transactions()) {
            calls.putIfAbsent(call.fromPid() + " " + call.fromTid(), call);
        }
        for (ProcessStacks process : snapshot.processes()) {
            for (ThreadStack thread : process.threads()) {
                for (String key : keys(process.pid(), thread)) {
                    nodes.computeIfAbsent(key, absent -> new ArrayList<>()).add(new Node(process, thread));
                }
            }
        }
    }

    private Set<String> keys(@Nullable Integer pid, ThreadStack thread) {
        Set<String> keys = new HashSet<>(List.of(pid + " tid " + thread.tid(), pid + " sysTid " + thread.sysTid()));
        Monitors.heldBy(thread).forEach(address -> keys.add(pid + " holds " + address));
        List<Frame.Java> frames = new ArrayList<>();
        for (Frame frame : thread.frames()) {
            if (frame instanceof Frame.Java java) {
                frames.addAll(mapping.retrace(java));
                if (java.method().equals("<clinit>")) {
                    keys.add(pid + " initialises " + java.className());
                }
                for (Frame.Monitor monitor : java.locks()) {
                    if (monitor.use() == Frame.Use.WAITING_TO_LOCK && monitor.holderTid() != null) {
                        keys.add(pid + " blockedBy " + monitor.holderTid());
                    }
                }
            }
        }
        BinderCall.servedBy(frames).forEach(call -> keys.add("serves " + call.key()));
        return keys;
    }
}
