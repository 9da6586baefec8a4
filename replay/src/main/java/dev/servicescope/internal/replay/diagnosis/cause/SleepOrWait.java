package dev.servicescope.internal.replay.diagnosis.cause;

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
            return rendering
                    .but("the render thread may itself have waited for the GPU or its driver", Weight.LIKELY)
                    .fixedBy(
                            "Look at RenderThread in the dump. Draw less in one frame (large bitmaps, blurs, layers); if it"
                                    + " waits in the graphics driver, the device is at fault.");
        }
        Argument debugged =
                StuckOn.of(stall, Cause.SLEEP_OR_WAIT, ThreadActivity.Type.DEBUGGER, null, "was paused by a debugger");
        if (debugged != null) {
            return debugged.fixedBy("Nothing to fix: run the app without the debugger.");
        }
        boolean sleeping = thread != null && thread.activity().phrase().startsWith("sleeping");
        Argument argument = StuckOn.of(
                stall,
                Cause.SLEEP_OR_WAIT,
                ThreadActivity.Type.WAIT,
                MeasuredTime.Use.SLEEP,
                sleeping ? "slept" : "waited for other work to finish");
        if (argument == null) {
            return null;
        }
        return argument.fixedBy(
                sleeping
                        ? "Replace " + StuckOn.work(stall, "sleep")
                                + " with Handler.postDelayed or a coroutine's delay(), or move the work to a background thread."
                        : "Remove " + StuckOn.work(stall, "wait")
                                + ": return at once, and let the other thread report back through a callback or a coroutine.");
    }
}
