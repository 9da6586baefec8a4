package dev.servicescope.internal.replay.diagnosis.threads;

import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stack.WaitGraph;
import dev.servicescope.internal.replay.finding.Explanation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One dump. Its threads are read when the first process is asked for, since waits cross processes. */
public final class ThreadDump {
    private record Position(int process, int thread) {}

    private record Likeness(
            StackGroup.State state, List<String> frames, StackGroup.@Nullable Awaited awaited, int alone) {}

    private final String title;
    private final StackSnapshot snapshot;
    private final List<List<ThreadSample>> samples = new ArrayList<>();
    private final Map<Position, StackGroup.Awaited> awaited = new HashMap<>();
    private final Map<Position, Integer> waiters = new HashMap<>();

    ThreadDump(String title, StackSnapshot snapshot) {
        this.title = title;
        this.snapshot = snapshot;
    }

    public String title() {
        return title;
    }

    public StackSnapshot snapshot() {
        return snapshot;
    }

    /** How many threads the runtime lists as waiting to enter a monitor. */
    public static long blockedIn(ProcessStacks process) {
        return process.threads().stream()
                .filter(thread -> "Blocked".equalsIgnoreCase(thread.state()) || "MONITOR".equals(thread.state()))
                .count();
    }

    /**
     * By state; within one, the threads that hold up others and those in the app's code come first.
     *
     * @param mapping the same in every call
     */
    public synchronized List<StackGroup> groupsOf(int process, Mapping mapping) {
        if (samples.isEmpty()) {
            readThreads(mapping);
        }
        List<ThreadSample> threads = samples.get(process);
        Map<Likeness, List<Integer>> alike = new LinkedHashMap<>();
        for (int thread = 0; thread < threads.size(); thread++) {
            ThreadSample sample = threads.get(thread);
            Position position = new Position(process, thread);
            boolean waitedFor = waiters.containsKey(position);
            List<String> frames = sample.stack().shown().stream()
                    .map(Explanation.ShownFrame::text)
                    .toList();
            Likeness likeness =
                    new Likeness(stateOf(sample, waitedFor), frames, awaited.get(position), waitedFor ? thread : -1);
            alike.computeIfAbsent(likeness, key -> new ArrayList<>()).add(thread);
        }
        List<StackGroup> groups = new ArrayList<>();
        alike.forEach((likeness, members) -> {
            ThreadSample first = threads.get(members.get(0));
            boolean idle = likeness.state() == StackGroup.State.IDLE;
            groups.add(new StackGroup(
                    likeness.state(),
                    members,
                    idle ? "waiting for work" : first.activity().phrase(),
                    first.stack().shown(),
                    likeness.awaited(),
                    waiters.getOrDefault(new Position(process, members.get(0)), 0)));
        });
        groups.sort(Comparator.comparing(StackGroup::state)
                .thenComparingInt(group -> -group.waiters())
                .thenComparing(group -> group.stack().stream().noneMatch(Explanation.ShownFrame::blamed)));
        return groups;
    }

    private void readThreads(Mapping mapping) {
        IdentityHashMap<ThreadStack, Position> positions = new IdentityHashMap<>();
        for (ProcessStacks process : snapshot.processes()) {
            List<ThreadSample> threads = new ArrayList<>();
            for (ThreadStack thread : process.threads()) {
                positions.put(thread, new Position(samples.size(), threads.size()));
                threads.add(ThreadSample.of(process, thread, ShortNames.packageOf(process.process()), mapping));
            }
            samples.add(threads);
        }
        WaitGraph graph = new WaitGraph(snapshot, mapping);
        positions.values().forEach(waiter -> {
            WaitGraph.Link link = graph.linkFrom(samples.get(waiter.process()).get(waiter.thread()));
            Position target = link == null ? null : positions.get(link.to());
            if (link != null && target != null) {
                awaited.put(waiter, new StackGroup.Awaited(target.process(), target.thread(), link.proven()));
                waiters.merge(target, 1, Integer::sum);
            }
        });
    }

    private static StackGroup.State stateOf(ThreadSample sample, boolean waitedFor) {
        if (sample.thread().main()) {
            return StackGroup.State.MAIN;
        }
        if (!waitedFor && IdleThreads.waitsForWork(sample)) {
            return StackGroup.State.IDLE;
        }
        return switch (sample.activity().type()) {
            case LOCK -> StackGroup.State.BLOCKED;
            case BINDER -> StackGroup.State.BINDER_CALL;
            case DISK, NETWORK -> StackGroup.State.INPUT_OUTPUT;
            case RUNNING -> StackGroup.State.RUNNING;
            default -> StackGroup.State.WAITING;
        };
    }
}
