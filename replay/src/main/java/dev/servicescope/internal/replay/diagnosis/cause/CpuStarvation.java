package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.replay.diagnosis.advice.DeviceAdvice;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.RunQueueTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.Weight;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Other processes took the CPU. */
final class CpuStarvation implements Rule {
    private static final double FULL_PERCENT = 85;
    private static final double SEVERE_PRESSURE = 70;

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
        SystemLoad.ProcessCpu own = stall.load().own();
        String shares = hog == null
                ? ""
                : hog.process() + " used " + Sentences.percent(hog.percent()) + " of a core"
                        + (own == null ? "" : " and this app " + Sentences.percent(own.percent()));
        Argument argument = argument(
                signs.size() > 1 ? Weight.PROVEN : Weight.LIKELY,
                "the device was overloaded: " + signs.get(0).why() + (hog == null ? "" : ", while " + shares));
        signs.forEach(sign -> argument.because(sign.why(), sign.quote()));
        if (hog == null) {
            argument.but("the report does not show who used the CPU", Weight.POSSIBLE);
        } else if (own != null && hog.percent() <= own.percent()) {
            argument.but("no other process used more than the app", Weight.CONTRIBUTING);
        } else {
            argument.because(shares, hog.quote());
        }
        if (hog != null && own == null) {
            argument.but(
                    "the report lists only the busiest processes, and does not give this app's share", Weight.LIKELY);
        }
        return DeviceLoad.unlessOwnDoing(argument, stall);
    }

    /** The scheduler's totals cover the thread's whole life, so alone they cannot be tied to this wait. */
    private static @Nullable Argument inRunQueue(Stall stall) {
        RunQueueTime time = RunQueueTime.of(stall.thread());
        if (time == null) {
            return null;
        }
        List<SystemLoad.CriticalEvent> others = stall.load().othersInTrouble();
        StuckThread caught = stall.caught();
        long waitMs = stall.window().millis();
        boolean ownDoing = caught != null && (caught.activity().blocked() || time.ranMs() * 2 >= waitMs);
        // A thread that was at work, yet has hardly run, needs less queueing to explain the wait than an idle one.
        boolean atWork = caught != null || (stall.mostlySpent() != null && time.ranMs() * 2 < waitMs);
        if (others.isEmpty() || ownDoing || waitMs == 0 || time.queuedMs() < (atWork ? waitMs / 3 : waitMs)) {
            return argument(Weight.CONTRIBUTING, time.clause()).because(time.clause(), time.quote());
        }
        boolean fellBehind = atWork
                || (stall.callbacks() != null && !stall.callbacks().backlog().isEmpty());
        return argument(fellBehind ? Weight.LIKELY : Weight.POSSIBLE, "the device was overloaded: " + time.clause())
                .because(time.clause(), time.quote())
                .because(
                        others.size() + " other processes had an ANR or a crash in the five minutes before",
                        others.get(0).quote())
                .but("the scheduler's totals cover the process's whole life, not only this wait", Weight.LIKELY);
    }

    private static Argument argument(Weight weight, String clause) {
        return new Argument(Cause.CPU_STARVATION, weight)
                .onDevice()
                .saying("other processes took the CPU", clause)
                .fixedOnlyBy(DeviceAdvice.CPU);
    }
}
