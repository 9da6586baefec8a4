package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.MessageQueueDump;
import dev.servicescope.internal.replay.diagnosis.advice.IdleThreadAdvice;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.Weight;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A barrier that was never removed holds back the messages of a main thread that has nothing to do. */
final class SyncBarrier implements Rule {
    /** A frame's barrier lasts until the next vsync. */
    private static final long LEAKED_MS = 2_000;

    @Override
    public @Nullable Argument weigh(Stall stall) {
        MessageQueueDump queue = stall.caught() == null ? stall.queue() : null;
        MessageQueueDump.Message barrier = queue == null ? null : queue.barrier();
        if (queue == null || barrier == null || queue.overdue().isEmpty()) {
            return null;
        }
        long ageMs = -barrier.dueInMs();
        MessageQueueDump.Message oldest = queue.overdue().get(0);
        boolean idle = queue.polling() != null
                ? queue.polling()
                : stall.thread() != null && stall.thread().idle();
        long ageAtEnd = ageMs
                - Objects.requireNonNullElse(
                        queue.time().millisSince(stall.timer().end()), 0L);
        // Behind a thread that is stuck, a barrier is only the frame that it has yet to draw.
        if (!idle
                || ageMs < LEAKED_MS
                || oldest.dueInMs() < barrier.dueInMs()
                || !stall.window().mostlyTakenBy(ageAtEnd)) {
            return null;
        }
        int held = queue.overdue().size();
        return new Argument(Cause.SYNC_BARRIER, Weight.PROVEN)
                .explainingAll()
                .saying(
                        "a sync barrier blocked the main thread's queue",
                        "the main thread was idle, but a sync barrier had stood at the head of its queue for "
                                + Durations.of(ageMs) + ", and no ordinary message can pass one")
                .because(
                        "a barrier " + Durations.of(ageMs) + " old heads the queue, while the thread waits for work",
                        barrier.quote())
                .because(
                        (held == 1 ? "one message is" : held + " messages are") + " overdue behind it, by up to "
                                + Durations.of(-oldest.dueInMs()),
                        oldest.quote())
                .fixedOnlyBy(IdleThreadAdvice.forSyncBarrier());
    }
}
