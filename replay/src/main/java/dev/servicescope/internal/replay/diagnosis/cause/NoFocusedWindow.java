package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.StallEvidence;
import dev.servicescope.internal.parser.wording.Problem;
import dev.servicescope.internal.replay.diagnosis.advice.IdleThreadAdvice;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.Weight;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Input had no window to go to, and nothing shows that the app's main thread was the reason. */
final class NoFocusedWindow implements Rule {
    /** The timer starts only with the first key after the focus was lost, which can be much later. */
    private static final long LOOK_BACK_MS = 120_000;

    private static final long SAME_SWITCH_MS = 2_000;

    @Override
    public @Nullable Argument weigh(Stall stall) {
        if (stall.incident().problem() != Problem.NO_FOCUSED_WINDOW || stall.caught() != null) {
            return null;
        }
        List<StallEvidence.FocusChanged> changes = stall.context()
                .about(
                        DiagnosisContext.WHOLE_DEVICE,
                        StallEvidence.FocusChanged.class,
                        Window.before(stall.timer().end(), LOOK_BACK_MS));
        StallEvidence.FocusChanged lost =
                changes.isEmpty() || changes.get(changes.size() - 1).gained() ? null : changes.get(changes.size() - 1);
        ProcessLife failed = lost == null ? null : failedLaunch(stall, lost.time());
        ProcessLife.Death death = failed == null ? null : failed.death();
        String other = failed == null ? null : Objects.requireNonNullElse(failed.name(), "another app");
        StuckThread main = stall.thread();
        boolean idle = main != null && main.idle();
        Argument argument = new Argument(
                        Cause.NO_FOCUSED_WINDOW, idle || failed != null ? Weight.LIKELY : Weight.POSSIBLE)
                .neverContributing()
                .saying(
                        "no window had the input focus",
                        other != null
                                ? "the focus was given up for " + other
                                        + ", which ended before it showed a window, and no other window took it"
                                : (idle ? "the main thread was idle in the dump, so " : "")
                                        + "the window was not drawn in time, could not take the focus, or was not given it")
                .because("the system's reason is that no window had the focus")
                .fixedOnlyBy(IdleThreadAdvice.forNoFocusedWindow(other));
        if (lost != null) {
            argument.because(
                    "the focus left " + lost.window() + ", and no window gained it before the ANR", lost.quote());
        }
        if (death != null) {
            return argument.because(other + " was launched at that moment, and died", death.quote())
                    .onDevice();
        }
        return argument.but(
                idle
                        ? "the main thread may have been slow before the dump, which delays the first frame too"
                        : "no stack shows whether the main thread was holding up the first frame",
                Weight.LIKELY);
    }

    private static @Nullable ProcessLife failedLaunch(Stall stall, Moment focusLost) {
        return stall.context().history().processes().stream()
                .filter(life -> !Objects.equals(
                        ShortNames.packageOf(life.name()), stall.subject().packageName()))
                .filter(life -> life.started() != null
                        && Math.abs(Objects.requireNonNullElse(life.started().millisSince(focusLost), Long.MAX_VALUE))
                                <= SAME_SWITCH_MS)
                .filter(life -> life.death() != null
                        && life.death().time().compareTo(stall.timer().end()) <= 0)
                .findFirst()
                .orElse(null);
    }
}
