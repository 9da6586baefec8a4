package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.advice.StartForegroundAdvice;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.finding.Mechanism;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Weight;
import java.util.Objects;

/** The answer when no rule has a case: why the capture cannot tell. */
final class UnknownCause {
    private UnknownCause() {}

    static Argument of(Stall stall) {
        Argument argument = new Argument(Cause.UNKNOWN, Weight.POSSIBLE).through(Mechanism.UNKNOWN);
        StuckThread thread = stall.thread();
        if (thread != null && thread.idle()) {
            argument.citing(thread.activity().quote(), "the main thread is idle at this moment");
        } else if (thread != null
                && thread.tooShortToTell()
                && thread.sample().stack().blamed() != null) {
            argument.blaming(thread.sample());
        }
        if (stall.kind() == Kind.FGS_NOT_STARTED) {
            return argument.saying(
                            stall.subject().nameOr("a service")
                                    + " did not call startForeground() in time; the capture does not show why",
                            why(stall))
                    .fixedOnlyBy(StartForegroundAdvice.forUnknownCause(stall));
        }
        String whose = stall.subject()
                .nameOr(Objects.requireNonNullElse(stall.subject().process(), "the app"));
        return argument.saying(whose + " did not respond; the capture does not show why", why(stall))
                .fixedOnlyBy("The cause is not known, so capture what is listed as missing, and analyse that.");
    }

    private static String why(Stall stall) {
        StuckThread thread = stall.thread();
        if (stall.timer().ending() == Deadline.Outcome.BROUGHT_DOWN) {
            return stall.timer().endingWhy();
        }
        if (thread == null) {
            return "the capture holds no stack of this process, and "
                    + (stall.spent().isEmpty()
                            ? "nothing else in it shows what the main thread was doing"
                            : "what it shows of the main thread does not explain the wait");
        }
        if (thread.idle()) {
            return "the main thread is idle in the dump. A dump shows one moment, so it does not tell whether the thread was held up before, or never got the work";
        }
        if (thread.tooShortToTell()) {
            return "the stack shows only "
                    + ShortNames.of(thread.sample().stack().javaFrames().get(0))
                    + ", which does not tell whether the thread was computing or blocked";
        }
        return stall.stackIsLate()
                ? "the capture does not show what took most of the time"
                : "the dump and the other evidence point different ways";
    }
}
