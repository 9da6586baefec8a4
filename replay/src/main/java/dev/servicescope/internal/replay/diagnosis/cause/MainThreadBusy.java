package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.inquiry.Sentences;
import dev.servicescope.internal.replay.diagnosis.stack.Doing;
import dev.servicescope.internal.replay.diagnosis.stall.Spent;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.diagnosis.stall.Timer;
import dev.servicescope.internal.replay.diagnosis.stall.Weight;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Durations;
import org.jspecify.annotations.Nullable;

/** The main thread was computing. */
final class MainThreadBusy implements Rule {
    private static final double WHOLE_CORE_PERCENT = 85;
    private static final long LATE_CRASH_MS = 2_000;

    @Override
    public @Nullable Argument weigh(Stall stall) {
        Argument argument =
                Holdup.of(stall, Cause.MAIN_THREAD_BUSY, Doing.Type.RUNNING, Spent.Use.WORK, "ran too long");
        if (argument == null) {
            argument = byIndirectSigns(stall);
        }
        StuckThread thread = stall.caught();
        if (argument == null || (thread != null && thread.sample().startUpFrame() != null)) {
            return null;
        }
        SystemLoad.ProcessCpu own = stall.load().own();
        if (own != null && own.percent() >= WHOLE_CORE_PERCENT) {
            argument.because("the process used " + Sentences.percent(own.percent()) + " of a core", own.quote());
        } else if (thread != null && stall.mostlySpent() == null) {
            argument.but("one stack shows a moment, not how long this code had been running", Weight.LIKELY);
        }
        return argument.fixedBy(
                "Move " + Holdup.work(stall, "work") + " to a background thread (Dispatchers.Default or an"
                        + " Executor), or split it into short steps. Services, receivers and jobs all run on the main thread.");
    }

    private static @Nullable Argument byIndirectSigns(Stall stall) {
        if (stall.thread() != null) {
            return null;
        }
        Long crashDelay = stall.crashDelayMs();
        boolean expired = stall.timer().ending() == Timer.Ending.EXPIRED;
        // Where there is an ANR, the system sends the crash only once it has dealt with that.
        if (expired
                && crashDelay != null
                && crashDelay > LATE_CRASH_MS
                && !stall.incident().has(Channel::anr)) {
            return new Argument(Cause.MAIN_THREAD_BUSY, Weight.LIKELY)
                    .saying(
                            "the main thread was occupied past the deadline",
                            "the main thread was occupied: it got to the crash only " + Durations.of(crashDelay)
                                    + " after the system sent it")
                    .because("the crash is a message to the main thread, and it came " + Durations.of(crashDelay)
                            + " after the bring-down")
                    .but("no stack shows whether it was computing or blocked", Weight.LIKELY);
        }
        return stall.load().ownPercent() < WHOLE_CORE_PERCENT || stall.pulse().steady()
                ? null
                : new Argument(Cause.MAIN_THREAD_BUSY, Weight.POSSIBLE)
                        .saying(
                                "the app was busy computing",
                                "the process kept a core busy, probably on its main thread")
                        .but("no stack shows which thread used the CPU", Weight.POSSIBLE);
    }
}
