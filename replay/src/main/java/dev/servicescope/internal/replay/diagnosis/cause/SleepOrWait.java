package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.advice.WaitAdvice;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.Weight;
import org.jspecify.annotations.Nullable;

/** The stuck thread slept, or waited for another thread to finish. */
final class SleepOrWait implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        StuckThread thread = stall.caught();
        if (thread != null && thread.chain().deadlocked()) {
            return null;
        }
        Argument rendering = StuckOn.of(
                stall, Cause.SLEEP_OR_WAIT, ThreadActivity.Type.RENDERING, null, "waited for the render thread");
        if (rendering != null) {
            return StuckOn.followed(rendering, stall, ThreadActivity.Type.RENDERING, StuckOn.HELD_UP_BY)
                    .but("the render thread may itself have waited for the GPU or its driver", Weight.LIKELY)
                    .fixedOnlyBy(WaitAdvice.forRenderThread());
        }
        Argument debugged =
                StuckOn.of(stall, Cause.SLEEP_OR_WAIT, ThreadActivity.Type.DEBUGGER, null, "was paused by a debugger");
        if (debugged != null && thread != null) {
            return debugged.saying(
                            "a debugger held the app up",
                            "the main thread was " + thread.activity().phrase())
                    .onDevice()
                    .explainingAll()
                    .fixedOnlyBy(WaitAdvice.forDebugger(stall));
        }
        boolean sleeping = thread != null && thread.activity().sleeping();
        Argument argument = StuckOn.of(
                stall,
                Cause.SLEEP_OR_WAIT,
                ThreadActivity.Type.WAIT,
                MeasuredTime.Use.SLEEP,
                sleeping ? "slept" : "waited for other work to finish");
        if (argument == null) {
            return null;
        }
        return StuckOn.followed(argument, stall, ThreadActivity.Type.WAIT, StuckOn.HELD_UP_BY)
                .blaming(thread == null ? null : thread.culprit())
                .fixedBy(sleeping ? WaitAdvice.forSleep(stall) : WaitAdvice.forWait(stall));
    }
}
