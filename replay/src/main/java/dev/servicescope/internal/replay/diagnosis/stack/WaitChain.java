package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.finding.Explanation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A thread, the thread that it waits for, and so on to the root of the wait.
 *
 * @param threads never empty, and each only once
 * @param cycleStart the index of the thread that the last one waits for; -1 when the chain simply ends
 * @param proven every step is stated by the dump or leaves no other reading
 */
public record WaitChain(List<ThreadSample> threads, int cycleStart, boolean proven) {
    public boolean deadlocked() {
        return cycleStart >= 0;
    }

    /** The last thread waits for a lock whose holder is not shown, or its stack is missing. */
    public boolean openEnded() {
        return !deadlocked()
                && (root().activity().type() == ThreadActivity.Type.LOCK
                        || root().stack().isEmpty());
    }

    public ThreadSample root() {
        return threads.get(threads.size() - 1);
    }

    /** The first thread that is not itself queued for a lock: the one whose work the others wait for. */
    public ThreadSample lastHolder() {
        return threads.stream()
                .filter(thread -> thread.activity().type() != ThreadActivity.Type.LOCK)
                .findFirst()
                .orElse(root());
    }

    /** A thread's label, with its process where that is not the first thread's. */
    public String label(ThreadSample sample) {
        boolean elsewhere =
                !Objects.equals(sample.process().pid(), threads.get(0).process().pid());
        return sample.label()
                + (elsewhere && sample.process().process() != null
                        ? " of " + sample.process().process()
                        : "");
    }

    /** The steps to show; empty when the first thread waits for no known thread. */
    public List<Explanation.Wait> shown() {
        if (threads.size() < 2) {
            return List.of();
        }
        List<Explanation.Wait> waits = new ArrayList<>();
        for (int i = 0; i < threads.size(); i++) {
            ThreadSample sample = threads.get(i);
            boolean closes = deadlocked() && i == threads.size() - 1;
            String activity = "is " + sample.activity().phrase()
                    + (closes ? ", which leads back to " + label(threads.get(cycleStart)) : "");
            Frame.Java blamed = sample.stack().blamed();
            Frame.Java where = blamed != null ? blamed : sample.stack().find(frame -> true);
            waits.add(new Explanation.Wait(
                    sample.process().process(),
                    sample.thread().name(),
                    activity,
                    where == null ? null : where.toString(),
                    sample.activity().quote()));
        }
        return waits;
    }
}
