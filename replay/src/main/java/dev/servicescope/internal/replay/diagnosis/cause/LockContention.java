package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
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
        Frame.Java holder = thread == null || thread.chain().threads().size() < 2
                ? null
                : thread.chain().threads().get(1).stack().blamed();
        if (thread != null
                && thread.activity().type() == ThreadActivity.Type.LOCK
                && thread.chain().openEnded()) {
            argument.but("the dump does not show where the wait ends, so a deadlock is not ruled out", Weight.LIKELY);
        }
        MeasuredTime most = stall.mostlySpent();
        return StuckOn.followed(argument, stall, ThreadActivity.Type.LOCK, "The holder was")
                .waitedIn(most == null ? null : most.frame())
                .fixedBy("Do "
                        + (holder == null ? "the holder's slow work" : "the slow work in " + ShortNames.of(holder))
                        + " outside the lock, and take the lock only to publish the result. Or move "
                        + StuckOn.work(stall, "call") + " off the main thread.");
    }
}
