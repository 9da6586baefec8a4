package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.Weight;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Other processes took the CPU. */
final class CpuStarvation implements Rule {
    private static final double FULL_PERCENT = 85;
    private static final double SEVERE_PRESSURE = 70;
    private static final long LONG_QUEUE_NANOS = 5_000_000_000L;

    @Override
    public @Nullable Argument weigh(Stall stall) {
        MeasuredTime queued = stall.spentOn(MeasuredTime.Use.WAITING_FOR_CPU);
        if (queued != null && stall.window().mostlyTakenBy(queued.millis())) {
            return argument(
                            Weight.PROVEN,
                            "the main thread was ready to run and got no CPU for " + stall.shareOf(queued.millis()))
                    .because(StuckOn.measure(stall, queued), queued.quote());
        }
        List<Finding.Cited> signs = new ArrayList<>();
        SystemLoad.TotalCpu total = stall.load().total();
        if (total != null && total.percent() - total.iowait() >= FULL_PERCENT) {
            signs.add(
                    new Finding.Cited(total.quote(), "the CPUs were " + Sentences.percent(total.percent()) + " busy"));
        }
        SystemLoad.Pressure pressure = stall.load().pressure("cpu");
        if (pressure != null && pressure.some() >= SEVERE_PRESSURE) {
            signs.add(new Finding.Cited(pressure.quote(), DeviceLoad.stalled(pressure, "the CPU")));
        }
        return signs.isEmpty() ? inRunQueue(stall) : byFigures(stall, signs);
    }

    private static Argument byFigures(Stall stall, List<Finding.Cited> signs) {
        SystemLoad.ProcessCpu hog = stall.load().busiestOther();
        double own = stall.load().ownPercent();
        String shares = hog == null
                ? ""
                : hog.process() + " used " + Sentences.percent(hog.percent()) + " of a core and this app "
                        + Sentences.percent(own);
        Argument argument = argument(
                signs.size() > 1 ? Weight.PROVEN : Weight.LIKELY,
                "the device was overloaded: " + signs.get(0).why() + (hog == null ? "" : ", while " + shares));
        signs.forEach(sign -> argument.because(sign.why(), sign.quote()));
        if (hog == null) {
            argument.but("the report does not show who used the CPU", Weight.POSSIBLE);
        } else if (hog.percent() <= own) {
            argument.but("no other process used more than the app", Weight.CONTRIBUTING);
        } else {
            argument.because(shares, hog.quote());
        }
        return DeviceLoad.unlessOwnDoing(argument, stall);
    }

    /** The scheduler's totals cover the thread's whole life, so they cannot be tied to this wait. */
    private static @Nullable Argument inRunQueue(Stall stall) {
        ThreadStack thread =
                stall.thread() == null ? null : stall.thread().sample().thread();
        Long ran = thread == null ? null : thread.runNanos();
        Long queued = thread == null ? null : thread.runQueueNanos();
        if (thread == null || ran == null || queued == null || queued < LONG_QUEUE_NANOS || queued / 2 < ran) {
            return null;
        }
        String clause = "over its life the thread waited " + Durations.of(queued / 1_000_000)
                + " for a CPU and ran for " + Durations.of(ran / 1_000_000);
        return argument(Weight.CONTRIBUTING, clause).because(clause, thread.quote());
    }

    private static Argument argument(Weight weight, String clause) {
        return new Argument(Cause.CPU_STARVATION, weight)
                .onDevice()
                .saying("other processes took the CPU", clause)
                .fixedBy(
                        "The device is at fault more than the app: look at the processes that used the CPU. The app can"
                                + " only need less, by keeping its start-up and its callbacks short.");
    }
}
