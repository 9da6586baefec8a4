package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Weight;

/** What the rules about the device share. */
final class DeviceLoad {
    /** A process that got this much of a core was not held back by the device. */
    private static final double RAN_FREELY_PERCENT = 50;

    private DeviceLoad() {}

    /** The device's state explains a stall only if the app was not visibly making its own trouble. */
    static Argument unlessOwnDoing(Argument argument, Stall stall) {
        StuckThread thread = stall.caught();
        SystemLoad.ProcessCpu own = stall.load().own();
        if (own != null && own.percent() >= RAN_FREELY_PERCENT) {
            argument.but("the app itself got " + Sentences.percent(own.percent()) + " of a core", Weight.CONTRIBUTING);
        } else if (thread != null
                && thread.activity().blocked()
                && thread.activity().certain()) {
            argument.but("the stuck thread was " + thread.activity().phrase(), Weight.CONTRIBUTING);
        } else if (stall.kind() == Kind.FGS_NOT_STARTED
                && thread == null
                && stall.mainThreadLines().steady()) {
            argument.but("the main thread logged all through the wait", Weight.CONTRIBUTING);
        } else if (thread != null) {
            argument.but("the dump shows the main thread " + thread.sample().description(), Weight.LIKELY);
        }
        return argument;
    }

    static boolean starved(Stall stall) {
        Argument starvation = new CpuStarvation().weigh(stall);
        return starvation != null && starvation.weight().atLeast(Weight.LIKELY);
    }

    static String stalled(SystemLoad.Pressure pressure, String resource) {
        return "tasks were stalled on " + resource + " " + Sentences.percent(pressure.some()) + " of the time";
    }
}
