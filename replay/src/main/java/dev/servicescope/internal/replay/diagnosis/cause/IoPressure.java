package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.replay.diagnosis.advice.DeviceAdvice;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.history.Weight;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Storage was saturated for the whole device. */
final class IoPressure implements Rule {
    private static final double SEVERE_IOWAIT = 30;
    private static final double SOME_IOWAIT = 15;
    private static final double SEVERE_PRESSURE = 50;
    private static final double SOME_PRESSURE = 25;

    @Override
    public @Nullable Argument weigh(Stall stall) {
        List<Finding.Cited> signs = new ArrayList<>();
        int severe = 0;
        SystemLoad.TotalCpu total = stall.load().total();
        if (total != null && total.iowait() >= SOME_IOWAIT) {
            signs.add(new Finding.Cited(
                    total.quote(),
                    "the CPUs spent " + Sentences.percent(total.iowait()) + " of their time waiting for storage"));
            severe += total.iowait() >= SEVERE_IOWAIT ? 1 : 0;
        }
        SystemLoad.Pressure pressure = stall.load().pressure("io");
        if (pressure != null && pressure.some() >= SOME_PRESSURE) {
            signs.add(new Finding.Cited(pressure.quote(), DeviceLoad.stalled(pressure, "storage")));
            severe += pressure.some() >= SEVERE_PRESSURE ? 1 : 0;
        }
        if (signs.isEmpty()) {
            return null;
        }
        Argument argument = new Argument(
                        Cause.IO_PRESSURE,
                        severe == 2 ? Weight.PROVEN : severe == 1 ? Weight.LIKELY : Weight.CONTRIBUTING)
                .onDevice()
                .saying(
                        "the device's storage was saturated",
                        "the device's storage was saturated, so even loading code was slow: "
                                + signs.get(0).why())
                .fixedOnlyBy(DeviceAdvice.STORAGE);
        signs.forEach(sign -> argument.because(sign.why(), sign.quote()));
        return DeviceLoad.unlessOwnDoing(argument, stall);
    }
}
