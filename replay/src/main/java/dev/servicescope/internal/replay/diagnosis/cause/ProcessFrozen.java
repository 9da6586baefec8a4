package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.advice.DeviceAdvice;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.Weight;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cached-apps freezer had stopped the process. */
final class ProcessFrozen implements Rule {

    @Override
    public @Nullable Argument weigh(Stall stall) {
        SystemLoad.Figure stated = stall.load().frozen();
        if (stated != null && stated.value()) {
            return argument(Weight.PROVEN).because("the ANR report says that the process was frozen", stated.quote());
        }
        Quote freeze = freezeDuring(stall);
        if (freeze != null) {
            return argument(Weight.LIKELY).because("the process was frozen for most of the wait", freeze);
        }
        Quote inFreezer = stated == null && stall.caught() == null ? mainThreadInFreezer(stall) : null;
        return inFreezer == null
                ? null
                : argument(Weight.LIKELY).because("the main thread sleeps in the kernel's freezer", inFreezer);
    }

    /** A frozen process cannot dump its stacks, so its wait channels may be all that the report has of it. */
    private static @Nullable Quote mainThreadInFreezer(Stall stall) {
        Integer pid = stall.subject().pid();
        return stall.incident().evidence(AnrReport.class).stream()
                .flatMap(report -> Stream.ofNullable(report.stacks()))
                .flatMap(snapshot -> snapshot.processes().stream())
                .filter(process -> pid != null && pid.equals(process.pid()))
                .flatMap(process -> Stream.ofNullable(process.mainThread()))
                .filter(main -> main.waitChannel() != null
                        && (main.waitChannel().contains("freezer")
                                || main.waitChannel().contains("refrigerator")))
                .map(ThreadStack::quote)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Quote freezeDuring(Stall stall) {
        Window window = stall.window();
        ProcessLife life = stall.context().process(stall.subject().pid(), window.to());
        for (ProcessLife.Freeze freeze : life == null ? List.<ProcessLife.Freeze>of() : life.freezes()) {
            Moment until = Moment.earlier(freeze.to(), window.to());
            Window frozen = new Window(freeze.from(), until);
            if (!window.mostlyTakenBy(window.sharedMillis(frozen))) {
                continue;
            }
            // A line from the main thread since then means that the thaw is missing from the log.
            boolean silent = stall.mainThreadLines().lines().stream()
                    .noneMatch(line -> line.time().compareTo(frozen.from()) > 0
                            && line.time().compareTo(until) < 0);
            if (silent) {
                return freeze.quote();
            }
        }
        return null;
    }

    private static Argument argument(Weight weight) {
        return new Argument(Cause.PROCESS_FROZEN, weight)
                .onDevice()
                .saying(
                        "the system had frozen the process",
                        "the process was frozen, so none of its code could run: the system is at fault, not the app")
                .fixedOnlyBy(DeviceAdvice.FREEZER);
    }
}
