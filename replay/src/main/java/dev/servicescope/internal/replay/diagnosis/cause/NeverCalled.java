package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.Report;
import dev.servicescope.internal.replay.diagnosis.stall.Spent;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.diagnosis.stall.Timer;
import dev.servicescope.internal.replay.diagnosis.stall.Weight;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Durations;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The deadline ran out while the main thread was free, so the service's code does not reach startForeground. */
final class NeverCalled implements Rule {
    private static final long PROMPT_MS = 1_000;
    private static final long FRESH_DUMP_MS = 2_000;

    @Override
    public @Nullable Argument weigh(Stall stall) {
        Timer timer = stall.timer();
        if (stall.kind() != Kind.FGS_NOT_STARTED || timer.ending() != Timer.Ending.EXPIRED || stall.caught() != null) {
            return null;
        }
        List<Finding.Cited> signs = signsOfFreeThread(stall);
        if (signs.isEmpty()) {
            return null;
        }
        Spent idle = stall.spentOn(Spent.Use.IDLE);
        boolean traced = idle != null && stall.window().mostlyTakenBy(idle.millis());
        Argument argument = new Argument(Cause.NEVER_CALLED, timer.endingWeight())
                .saying(
                        stall.suspect().nameOr("the service") + " never called startForeground()",
                        "the main thread was free, so nothing held the call up: the service's code did not make it")
                .because(timer.endingWhy())
                .fixedBy(
                        "Call startForeground() first in onStartCommand, on every path: before any early return, and without"
                                + " waiting for data or a callback. Show a placeholder notification and update it later. If this"
                                + " start needs no foreground service, use startService() or WorkManager.");
        signs.forEach(sign -> argument.because(sign.why(), sign.quote()));
        return signs.size() > 1 || traced
                ? argument
                : argument.but("there is only this one sign that the main thread was free", Weight.LIKELY);
    }

    private static List<Finding.Cited> signsOfFreeThread(Stall stall) {
        List<Finding.Cited> signs = new ArrayList<>();
        Spent most = stall.mostlySpent();
        if (most != null && most.use() == Spent.Use.IDLE) {
            signs.add(new Finding.Cited(most.quote(), Holdup.measure(stall, most)));
        }
        if (stall.pulse().steady()) {
            signs.add(new Finding.Cited(
                    stall.pulse().last().quote(),
                    "the main thread logged all through the wait, never silent for more than "
                            + Durations.of(stall.pulse().longestGapMs())));
        }
        Report crash = stall.incident().report(Channel::crash);
        if (crash != null && promptCrash(stall, crash)) {
            signs.add(new Finding.Cited(
                    crash.quote(), "the main thread handled the crash as soon as the system sent it"));
        }
        StuckThread thread = stall.thread();
        Long late = thread == null
                ? null
                : thread.takenAt().millisSince(stall.timer().end());
        // An idle stack alone is a late snapshot. It counts only when the log dates it to the very deadline.
        boolean fresh = late != null
                && Math.abs(late) <= FRESH_DUMP_MS
                && stall.incident().has(channel -> channel == Channel.BROUGHT_DOWN || channel == Channel.ANR_EVENT);
        if (thread != null && (fresh || !signs.isEmpty())) {
            signs.add(new Finding.Cited(thread.doing().quote(), "the main thread is idle in the dump"));
        }
        return signs;
    }

    private static boolean promptCrash(Stall stall, Report crash) {
        Long delay = stall.crashDelayMs();
        Long used = stall.timer().usedMs();
        Long limit = stall.timer().limitMs();
        if (delay == null) {
            return !stall.incident().has(Channel::anr) && used != null && limit != null && used - limit <= PROMPT_MS;
        }
        Report block = stall.incident().report(channel -> channel == Channel.ANR_BLOCK);
        Long afterAnr = block == null ? null : crash.time().millisSince(block.time());
        // Up to Android 10 the crash is sent only after the ANR's report.
        return delay <= PROMPT_MS
                || (afterAnr != null
                        && afterAnr >= 0
                        && afterAnr <= PROMPT_MS
                        && stall.pulse().steady());
    }
}
