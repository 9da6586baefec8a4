package dev.servicescope.internal.replay.diagnosis.cause;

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
        return argument.fixedBy(
                thread != null && !thread.sample().thread().main()
                        ? "Make " + StuckOn.work(stall, "query")
                                + " quick: add an index, return fewer rows, and honour the caller's CancellationSignal."
                        : "Move " + StuckOn.work(stall, "file or database work")
                                + " to a background thread (Dispatchers.IO or an"
                                + " Executor). StrictMode's detectDiskReads() and detectDiskWrites() find the rest in a debug build.");
    }
}
