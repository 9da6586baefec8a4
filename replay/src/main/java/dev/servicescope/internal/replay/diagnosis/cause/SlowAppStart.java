package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.diagnosis.stall.Weight;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Kind;
import org.jspecify.annotations.Nullable;

/** Providers and Application.onCreate used the time, before the component was even created. */
final class SlowAppStart implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        StuckThread thread = stall.caught();
        Frame.Java startUp = thread == null ? null : thread.sample().startUpFrame();
        if (thread != null && startUp != null) {
            Argument argument = argument(
                            stall,
                            Weight.PROVEN,
                            "the process was still starting up: the main thread was "
                                    + thread.sample().activity())
                    .because("the main thread is still in " + startUp.method(), startUp.quote());
            // Every start-up ANR is a slow start, so what blocked it is the better answer.
            if (stall.kind() == Kind.ANR_STARTUP
                    && Holdup.causeOf(thread.doing()) != null
                    && thread.doing().certain()) {
                argument.but("it was blocked, not merely slow", Weight.CONTRIBUTING);
            }
            return Strain.starved(stall) ? argument.but("the device left it little CPU", Weight.LIKELY) : argument;
        }
        for (TraceEvidence.AppStart start : stall.inquiry()
                .about(
                        stall.suspect().pid(),
                        TraceEvidence.AppStart.class,
                        stall.window().widened(60_000, 0))) {
            long shared = stall.sharedWithWait(start.time(), start.durationMicros());
            if (stall.window().mostlyTakenBy(shared)) {
                return argument(stall, Weight.PROVEN, "the app's start-up took " + stall.shareOf(shared))
                        .because("the trace shows bindApplication for " + stall.shareOf(shared), start.quote());
            }
        }
        if (stall.kind() == Kind.ANR_STARTUP && thread == null) {
            return argument(stall, Weight.POSSIBLE, "the providers and Application.onCreate did not finish")
                    .because("the system was waiting for start-up to finish")
                    .but("no stack shows what start-up was doing", Weight.POSSIBLE);
        }
        return null;
    }

    private static Argument argument(Stall stall, Weight weight, String clause) {
        return new Argument(Cause.SLOW_APP_START, weight)
                .saying(
                        "the app's start-up used up the time"
                                + (stall.suspect().component() == null
                                        ? ""
                                        : " of " + stall.suspect().nameOr("")),
                        clause)
                .fixedBy("Take " + Holdup.work(stall, "start-up work") + " out of Application.onCreate and the content"
                        + " providers: do it on first use, or on a background thread. They run before any component of"
                        + " the process, on that component's time.");
    }
}
