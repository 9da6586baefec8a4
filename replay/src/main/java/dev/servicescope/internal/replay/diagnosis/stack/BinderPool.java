package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The binder threads of a process that has none free, so that a further call must wait for one.
 *
 * @param threads each is serving a call
 */
public record BinderPool(ProcessStacks process, List<ThreadStack> threads) {
    /** A process starts binder threads as it needs them, up to this many besides its first. */
    private static final int MOST_THREADS = 15;

    /** Null unless the process has all its binder threads, and all are taken. */
    public static @Nullable BinderPool fullIn(ProcessStacks process) {
        List<ThreadStack> pool = process.threads().stream()
                .filter(thread -> thread.name().regionMatches(true, 0, "binder", 0, "binder".length()))
                .toList();
        return pool.size() >= MOST_THREADS && pool.stream().allMatch(BinderPool::serving)
                ? new BinderPool(process, pool)
                : null;
    }

    /** The full pool that a call is waiting to enter, where no thread is seen to serve it. */
    public static @Nullable BinderPool calledBy(ThreadSample caller, StackSnapshot snapshot) {
        BinderCall call = BinderCall.madeBy(caller.stack());
        StackSnapshot.BinderTransaction listed = snapshot.transactions().stream()
                .filter(each -> Objects.equals(each.fromPid(), caller.process().pid())
                        && Objects.equals(each.fromTid(), caller.thread().sysTid()))
                .findFirst()
                .orElse(null);
        return snapshot.processes().stream()
                .filter(process ->
                        !Objects.equals(process.pid(), caller.process().pid()))
                .filter(process -> listed != null
                        ? listed.toTid() == 0 && Objects.equals(listed.toPid(), process.pid())
                        : call != null && hosts(process, call))
                .flatMap(process -> Stream.ofNullable(fullIn(process)))
                .findFirst()
                .orElse(null);
    }

    /** A process hosts an interface that it is seen to serve. The platform's managers are system_server's. */
    private static boolean hosts(ProcessStacks process, BinderCall call) {
        String name = call.interfaceName();
        return ("system_server".equals(process.process()) && name.startsWith("android.") && name.endsWith("Manager"))
                || process.threads().stream()
                        .flatMap(thread -> thread.frames().stream())
                        .anyMatch(frame -> frame instanceof Frame.Java java
                                && java.className().equals(name + "$Stub"));
    }

    private static boolean serving(ThreadStack thread) {
        return thread.frames().stream()
                .anyMatch(frame -> frame instanceof Frame.Java java
                        ? java.method().startsWith("execTransact")
                                || java.method().equals("onTransact")
                        : ((Frame.Native) frame).symbol().contains("BBinder::transact"));
    }

    /** The threads that stand at the most common frame. */
    public List<ThreadStack> largestGroup() {
        Map<String, List<ThreadStack>> byPlace = threads.stream()
                .collect(Collectors.groupingBy(BinderPool::place, LinkedHashMap::new, Collectors.toList()));
        return Collections.max(byPlace.values(), Comparator.comparingInt(List::size));
    }

    private static String place(ThreadStack thread) {
        return thread.frames().stream()
                .filter(Frame.Java.class::isInstance)
                .limit(3)
                .map(Frame::toString)
                .collect(Collectors.joining());
    }
}
