package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.capture.Line;
import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.replay.diagnosis.advice.DeviceAdvice;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.RunQueueTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.OwnLines;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.Weight;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The app's heap was full, or the device was short of memory. */
final class MemoryPressure implements Rule {
    private static final double SEVERE_PRESSURE = 30;
    private static final double SOME_PRESSURE = 10;
    private static final double SEVERE_RECLAIM = 30;
    private static final double SOME_RECLAIM = 15;
    private static final long MANY_MAJOR_FAULTS = 3_000;
    private static final int MANY_KILLS = 3;
    private static final int MOST_LINES = 5_000;

    @Override
    public @Nullable Argument weigh(Stall stall) {
        Argument collecting = StuckOn.of(
                stall,
                Cause.MEMORY_PRESSURE,
                ThreadActivity.Type.GARBAGE_COLLECTION,
                MeasuredTime.Use.GARBAGE_COLLECTION,
                "waited for the garbage collector");
        if (collecting != null && collecting.weight().atLeast(Weight.LIKELY)) {
            return collecting.fixedOnlyBy(DeviceAdvice.forCollector(RunQueueTime.of(stall.thread()) != null));
        }
        Argument heap = heapFull(stall);
        if (heap != null) {
            return heap;
        }
        Argument device = onDevice(stall);
        return device != null ? device : collecting;
    }

    private static @Nullable Argument heapFull(Stall stall) {
        Integer pid = stall.subject().pid();
        Window around = stall.window().widened(5_000, 0);
        List<Line> lines = pid == null
                ? List.of()
                : stall.context().capture().linesOf(pid, around.from(), around.to(), MOST_LINES).stream()
                        .filter(OwnLines::logsFullHeap)
                        .toList();
        if (lines.size() < 2) {
            return null;
        }
        Argument argument = new Argument(Cause.MEMORY_PRESSURE, Weight.LIKELY)
                .saying(
                        "the app's heap was full",
                        "the app's heap was full, so allocations had to wait for the garbage collector")
                .because(
                        "the runtime logged " + lines.size() + " times that the heap was at its limit",
                        lines.get(lines.size() - 1).quote())
                .fixedOnlyBy(DeviceAdvice.forCollector(false));
        return argument.but("the log does not show how much of the wait went to the collector", Weight.LIKELY);
    }

    private static @Nullable Argument onDevice(Stall stall) {
        List<Finding.Cited> signs = new ArrayList<>();
        boolean severe = false;
        SystemLoad.Pressure pressure = stall.load().pressure("memory");
        if (pressure != null && pressure.some() >= SOME_PRESSURE) {
            signs.add(new Finding.Cited(pressure.quote(), DeviceLoad.stalled(pressure, "memory")));
            severe = pressure.some() >= SEVERE_PRESSURE;
        }
        SystemLoad.ProcessCpu reclaimer = stall.load().reclaimer();
        if (reclaimer != null && reclaimer.percent() >= SOME_RECLAIM) {
            signs.add(new Finding.Cited(
                    reclaimer.quote(),
                    "the kernel spent " + Sentences.percent(reclaimer.percent()) + " of a core on freeing memory"));
            severe |= (reclaimer.percent() >= SEVERE_RECLAIM
                            || reclaimer.equals(stall.load().busiestOther()))
                    && (pressure == null || pressure.some() >= SOME_PRESSURE);
        }
        Window around = stall.window().widened(5_000, 2_000);
        List<ProcessLife> killed = stall.context().history().killedForMemory(around.from(), around.to());
        int victims = killed.size();
        if (victims >= MANY_KILLS) {
            signs.add(new Finding.Cited(
                    Objects.requireNonNull(killed.get(0).death()).quote(),
                    victims + " processes were killed for memory around the wait"));
        }
        SystemLoad.ProcessCpu own = stall.load().own();
        if (!signs.isEmpty() && own != null && own.majorFaults() >= MANY_MAJOR_FAULTS) {
            signs.add(new Finding.Cited(own.quote(), "the app had to read " + own.majorFaults() + " pages back in"));
        }
        if (signs.isEmpty()) {
            return null;
        }
        boolean killing = victims >= MANY_KILLS;
        Weight weight;
        if (signs.size() > 1) {
            weight = severe ? Weight.PROVEN : killing ? Weight.LIKELY : Weight.POSSIBLE;
        } else {
            weight = severe ? Weight.LIKELY : killing ? Weight.POSSIBLE : Weight.CONTRIBUTING;
        }
        Argument argument = new Argument(Cause.MEMORY_PRESSURE, weight)
                .onDevice()
                .saying(
                        "the device was short of memory",
                        "the device was short of memory, which slows every process: "
                                + signs.get(0).why())
                .fixedOnlyBy(DeviceAdvice.MEMORY);
        signs.forEach(sign -> argument.because(sign.why(), sign.quote()));
        return DeviceLoad.unlessOwnDoing(argument, stall);
    }
}
