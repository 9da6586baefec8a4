package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.Weight;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The main thread had crashed, and a crash handler kept the process alive until the deadline. */
final class CrashedFirst implements Rule {
    private static final long LONGEST_HANDLER_MS = 600_000;

    @Override
    public @Nullable Argument weigh(Stall stall) {
        StuckThread thread = stall.thread();
        Quote handler = thread == null || !thread.sample().thread().main()
                ? null
                : thread.sample().crashHandler();
        ThrownException crash = earlierCrash(stall);
        if (handler == null
                && (crash == null || stall.mainThreadLines().steady() || (thread != null && thread.idle()))) {
            return null;
        }
        Argument argument = new Argument(Cause.CRASHED_FIRST, handler != null ? Weight.PROVEN : Weight.LIKELY)
                .explainingAll()
                .saying(
                        "the app had crashed, and its crash handler did not finish",
                        "the main thread had already crashed"
                                + (crash == null
                                        ? ""
                                        : " with "
                                                + ShortNames.simple(crash.chain()
                                                        .get(crash.chain().size() - 1)
                                                        .type()))
                                + " and was held in a crash handler, so it could answer nothing")
                .fixedOnlyBy(
                        "Fix the crash: the ANR is only its echo. Then keep uncaught-exception handlers short. Write the"
                                + " report to disk, send it at the next start, and always pass the exception on to the previous handler.");
        if (handler != null) {
            argument.because("the main thread is inside a crash handler", handler);
        }
        return crash == null
                ? argument
                : argument.because("the main thread of this process had crashed before", crash.quote());
    }

    private static @Nullable ThrownException earlierCrash(Stall stall) {
        Window before = Window.before(stall.timer().end(), LONGEST_HANDLER_MS);
        List<ThrownException> own = stall.incident().evidence(ThrownException.class);
        return stall.context().about(stall.subject().pid(), ThrownException.class, before).stream()
                .filter(thrown -> thrown.form() == ThrownException.Form.FATAL && "main".equals(thrown.thread()))
                .filter(thrown -> !thrown.chain().isEmpty() && !own.contains(thrown))
                .findFirst()
                .orElse(null);
    }
}
