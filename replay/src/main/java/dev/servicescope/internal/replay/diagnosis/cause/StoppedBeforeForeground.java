package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.advice.StartForegroundAdvice;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.Timer;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Mechanism;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.Weight;
import org.jspecify.annotations.Nullable;

/** The service was stopped while it still owed startForeground, which crashes the app at once. */
final class StoppedBeforeForeground implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        Timer timer = stall.timer();
        if (timer.ending() != Deadline.Outcome.STOPPED_EARLY) {
            return null;
        }
        Long used = timer.usedMs();
        Argument argument = new Argument(Cause.STOPPED_BEFORE_FOREGROUND, timer.endingWeight())
                .through(Mechanism.STOPPED_EARLY)
                .explainingAll()
                .saying(
                        stall.subject().nameOr("the service") + " was stopped before it called startForeground()",
                        "it was stopped " + (used == null ? "" : Durations.of(used) + " after its start, ")
                                + "before the deadline. Android then crashes the app, just as it does for a timeout")
                .because(timer.endingWhy())
                .fixedOnlyBy(StartForegroundAdvice.forEarlyStop(stall));
        timer.evidence().forEach(cited -> argument.citing(cited.quote(), cited.why()));

        if (!timer.endingWeight().atLeast(Weight.PROVEN)) {
            argument.but("the system's log does not show when the deadline was armed", Weight.LIKELY);
        }
        return argument;
    }
}
