package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.advice.MainThreadAdvice;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import org.jspecify.annotations.Nullable;

/** The stuck thread read or wrote storage. */
final class DiskIo implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        Argument argument =
                StuckOn.of(stall, Cause.DISK_IO, ThreadActivity.Type.DISK, MeasuredTime.Use.DISK, "waited for storage");
        if (argument == null) {
            return null;
        }
        StuckThread thread = stall.caught();
        return thread != null && thread.chain().deadlocked()
                ? null
                : StuckOn.followed(argument, stall, ThreadActivity.Type.DISK, "The connection was %sin use by ")
                        .fixedBy(MainThreadAdvice.forDisk(stall));
    }
}
