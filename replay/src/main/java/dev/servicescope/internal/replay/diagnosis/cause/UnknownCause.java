package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.stall.Stall;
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
        String why;
        if (stall.timer().ending() == Deadline.Outcome.BROUGHT_DOWN) {
            why = stall.timer().endingWhy();
        } else if (stall.thread() != null && stall.thread().idle()) {
            why =
                    "the main thread is idle in the dump. That is no cause: whatever held it up was over when the dump was taken";
            argument.citing(stall.thread().activity().quote(), "the main thread is idle, so the dump came too late");
        } else if (stall.thread() != null) {
            why = "the dump and the other evidence point different ways";
        } else if (!stall.spent().isEmpty()) {
            why =
                    "the capture holds no stack of this process, and what it shows of the main thread does not explain the wait";
        } else {
            why =
                    "the capture holds no stack of this process, and nothing else in it shows what the main thread was doing";
        }
        if (stall.kind() == Kind.FGS_NOT_STARTED) {
            return argument.saying(
                            stall.subject().nameOr("a service")
                                    + " did not call startForeground() in time; the capture does not show why",
                            why)
                    .fixedOnlyBy(
                            "Check the three usual causes. Call startForeground() first in onStartCommand, on every path. Do"
                                    + " not stop the service before that call. Keep the main thread and Application.onCreate free of slow work.");
        }
        String whose = stall.subject()
                .nameOr(Objects.requireNonNullElse(stall.subject().process(), "the app"));
        return argument.saying(whose + " did not respond; the capture does not show why", why)
                .fixedOnlyBy(
                        "Change nothing on this evidence alone. Capture what is listed as missing, and analyse that.");
    }
}
