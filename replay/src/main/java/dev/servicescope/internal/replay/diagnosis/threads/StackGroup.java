package dev.servicescope.internal.replay.diagnosis.threads;

import dev.servicescope.internal.replay.finding.Explanation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one process that have the same stack and wait for the same thread.
 *
 * @param threads indexes among the process's threads
 * @param doing completes "the thread was"
 * @param waiters how many threads wait directly for it; such a thread is alone in its group
 */
public record StackGroup(
        State state,
        List<Integer> threads,
        String doing,
        List<Explanation.ShownFrame> stack,
        @Nullable Awaited awaited,
        int waiters) {

    /** The most telling first. */
    public enum State {
        MAIN,
        BLOCKED,
        BINDER_CALL,
        INPUT_OUTPUT,
        RUNNING,
        WAITING,
        IDLE
    }

    /** A lock's holder, or the thread that serves a binder call, as indexes in the dump. */
    public record Awaited(int process, int thread, boolean proven) {}
}
