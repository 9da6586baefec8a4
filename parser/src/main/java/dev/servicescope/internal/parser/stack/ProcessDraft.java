package dev.servicescope.internal.parser.stack;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.DebugStore;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One process of a dump while it is being read. Its Java stacks, native stacks and wait channels come separately. */
final class ProcessDraft {
    private final @Nullable Integer pid;
    private final Quote quote;
    private final List<ThreadDraft> threads = new ArrayList<>();
    private final Map<Integer, Channel> channels = new LinkedHashMap<>();
    private @Nullable String name;
    private @Nullable DebugStore debugStore;
    private Moment time;

    private record Channel(String function, @Nullable String kernelState, Quote quote) {}

    ProcessDraft(@Nullable Integer pid, Moment time, Quote quote) {
        this.pid = pid;
        this.time = time;
        this.quote = quote;
    }

    void name(String commandLine) {
        name = LineValues.word(commandLine, 0);
    }

    void dumpedAt(Moment moment) {
        time = moment;
    }

    void add(ThreadDraft thread) {
        threads.add(thread);
    }

    void dropLast() {
        if (!threads.isEmpty()) {
            threads.remove(threads.size() - 1);
        }
    }

    /** Reads {@code sysTid=4120 [state=S] futex_wait_queue_me}. */
    void readChannel(String text, Quote line) {
        Integer sysTid = LineValues.integer(LineValues.value(text, "sysTid="));
        String function = text.substring(text.lastIndexOf(' ') + 1);
        if (sysTid != null && function.indexOf('=') < 0) {
            channels.putIfAbsent(sysTid, new Channel(function, LineValues.value(text, "state="), line));
        }
    }

    /** Returns whether the store's form is known. */
    boolean readDebugStore(String text, Quote line) {
        debugStore = DebugStoreReader.read(text, line, name);
        return debugStore != null;
    }

    boolean hasThreads() {
        return !threads.isEmpty();
    }

    boolean hasJavaFrames() {
        for (ThreadDraft thread : threads) {
            if (thread.hasJavaFrames()) {
                return true;
            }
        }
        return false;
    }

    /** A pasted stack has no header: it takes its name and pid from the report around it, else from its main thread. */
    ProcessStacks build(@Nullable String reportedName, @Nullable Integer reportedPid) {
        List<ThreadStack> stacks = new ArrayList<>();
        Integer knownPid = pid != null ? pid : reportedPid;
        boolean mainFound = false;
        for (ThreadDraft thread : threads) {
            boolean main = !mainFound && thread.isMain(knownPid);
            mainFound |= main;
            knownPid = knownPid == null && main ? thread.sysTid() : knownPid;
            Channel channel = channels.get(thread.sysTid());
            // A running thread has the channel "0".
            stacks.add(thread.build(main, channel == null || channel.function.equals("0") ? null : channel.function));
        }
        Channel channel = channels.get(pid);
        if (threads.isEmpty() && channel != null && !channel.function.equals("0")) {
            stacks.add(new ThreadStack(
                    "main",
                    true,
                    null,
                    pid,
                    null,
                    channel.kernelState,
                    null,
                    null,
                    channel.function,
                    List.of(),
                    channel.quote));
        }
        boolean reported = pid == null || pid.equals(reportedPid);
        return new ProcessStacks(
                knownPid, name == null && reported ? reportedName : name, time, List.copyOf(stacks), debugStore, quote);
    }
}
