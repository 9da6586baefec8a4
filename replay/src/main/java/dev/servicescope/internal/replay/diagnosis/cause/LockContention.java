package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.advice.WaitAdvice;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.Weight;
import org.jspecify.annotations.Nullable;

/** Another thread held a lock that the stuck thread needed. */
final class LockContention implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        Argument argument = StuckOn.of(
                stall, Cause.LOCK_CONTENTION, ThreadActivity.Type.LOCK, MeasuredTime.Use.LOCK, "waited for a lock");
        StuckThread thread = stall.caught();
        if (argument == null || (thread != null && thread.chain().deadlocked())) {
            return null;
        }

        if (thread != null
                && thread.activity().type() == ThreadActivity.Type.LOCK
                && thread.chain().openEnded()) {
            argument.but("the dump does not show where the wait ends, so a deadlock is not ruled out", Weight.LIKELY);
        }
        MeasuredTime most = stall.mostlySpent();
        return StuckOn.followed(argument, stall, ThreadActivity.Type.LOCK, "The holder was %s")
                .waitedIn(most == null ? null : most.frame())
                .fixedBy(WaitAdvice.forLock(stall));
    }
}
