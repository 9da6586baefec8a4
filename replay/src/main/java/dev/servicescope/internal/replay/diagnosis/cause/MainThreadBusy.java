package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.replay.diagnosis.advice.MainThreadAdvice;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.Weight;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The main thread was computing. */
final class MainThreadBusy implements Rule {
    static final double WHOLE_CORE_PERCENT = 85;

    /** Half of the shortest wait that ends in an ANR. */
    private static final long LEAST_RUN_MS = 2_500;

    private static final String NO_STACK = "no stack shows whether it was computing or blocked";

    @Override
    public @Nullable Argument weigh(Stall stall) {
        Argument argument = StuckOn.of(
                stall, Cause.MAIN_THREAD_BUSY, ThreadActivity.Type.RUNNING, MeasuredTime.Use.WORK, "ran too long");
        if (argument == null) {
            argument = StuckOn.of(
                    stall,
                    Cause.MAIN_THREAD_BUSY,
                    ThreadActivity.Type.RUNNING,
                    MeasuredTime.Use.OCCUPIED,
                    "took too long");
            argument = argument == null ? null : argument.but(NO_STACK, Weight.LIKELY);
        }
        Argument indirect =
                argument == null || !argument.weight().atLeast(Weight.POSSIBLE) ? byIndirectSigns(stall) : null;
        argument = indirect != null ? indirect : argument;
        StuckThread thread = stall.caught();
        if (argument == null || (thread != null && thread.sample().startUpFrame() != null)) {
            return null;
        }
        SystemLoad.ProcessCpu own = stall.load().own();
        if (own != null && own.percent() >= WHOLE_CORE_PERCENT) {
            argument.because("the process used " + Sentences.percent(own.percent()) + " of a core", own.quote());
        } else if (thread != null && stall.mostlySpent() == null) {
            argument.but("one stack shows a moment, not how long this code had been running", Weight.LIKELY);
            long ranMs = Objects.requireNonNullElse(thread.sample().thread().runNanos(), 0L) / 1_000_000;
            // Kernels that keep no totals report zero.
            if (ranMs > 0 && ranMs < LEAST_RUN_MS && thread.activity().certain()) {
                return argument.but(
                                "the main thread has run for only " + Durations.of(ranMs)
                                        + " since the process began, so computing cannot have filled the wait",
                                Weight.POSSIBLE)
                        .fixedOnlyBy(MainThreadAdvice.forBriefComputing(stall));
            }
        }
        if (thread != null && thread.sample().stack().javaFrames().size() == 1) {
            argument.but("the stack has only one frame", Weight.POSSIBLE);
        }
        return argument.fixedBy(MainThreadAdvice.forComputing(stall));
    }

    private static @Nullable Argument byIndirectSigns(Stall stall) {
        if (stall.thread() != null) {
            return null;
        }
        Long crashDelay = stall.crashDelayMs();
        boolean expired = stall.timer().ending() == Deadline.Outcome.EXPIRED;
        if (expired && crashDelay != null && crashDelay > Stall.LATE_CRASH_MS) {
            return new Argument(Cause.MAIN_THREAD_BUSY, Weight.LIKELY)
                    .saying(
                            "the main thread was occupied past the deadline",
                            "the main thread was occupied: it got to the crash only " + Durations.of(crashDelay)
                                    + " after the system sent it")
                    .because("the crash is a message to the main thread, and it came " + Durations.of(crashDelay)
                            + " late")
                    .but(NO_STACK, Weight.LIKELY);
        }
        return !stall.load().ownAtLeast(WHOLE_CORE_PERCENT)
                ? null
                : new Argument(Cause.MAIN_THREAD_BUSY, Weight.POSSIBLE)
                        .saying(
                                "the app was busy computing",
                                "the process kept a core busy, probably on its main thread")
                        .but("no stack shows which thread used the CPU", Weight.POSSIBLE);
    }
}
