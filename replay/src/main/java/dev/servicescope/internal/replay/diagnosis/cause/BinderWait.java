package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.advice.MainThreadAdvice;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.Weight;
import org.jspecify.annotations.Nullable;

/** The stuck thread waited for another process to answer. */
final class BinderWait implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        Argument argument = StuckOn.of(
                stall,
                Cause.BINDER_CALL,
                ThreadActivity.Type.BINDER,
                MeasuredTime.Use.BINDER,
                "waited for another process");
        StuckThread thread = stall.caught();
        if (argument == null || (thread != null && thread.chain().deadlocked())) {
            return null;
        }
        if (thread != null
                && thread.activity().type() == ThreadActivity.Type.BINDER
                && thread.chain().threads().size() < 2
                && stall.spentOn(MeasuredTime.Use.BINDER) == null) {
            argument.but(
                    "the capture does not show the other side, so this may be one slow call or one of many quick ones",
                    Weight.LIKELY);
        }
        return StuckOn.followed(argument, stall, ThreadActivity.Type.BINDER, "The call was %sbeing served by ")
                .fixedBy(MainThreadAdvice.forBinderCall(stall));
    }
}
