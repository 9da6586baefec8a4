package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.StallEvidence;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.replay.diagnosis.advice.IdleThreadAdvice;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.Weight;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The main thread had crashed, and the process lived on without it until the deadline. */
final class CrashedFirst implements Rule {
    private static final long LONGEST_HANDLER_MS = 600_000;

    @Override
    public @Nullable Argument weigh(Stall stall) {
        StuckThread thread = stall.thread();
        Quote handler = thread == null || !thread.sample().thread().main()
                ? null
                : thread.sample().crashHandler();
        ThrownException crash = earlierCrash(stall);
        boolean alive = stall.mainThreadLines().steady() || (thread != null && thread.idle());
        if (handler == null && (crash == null || alive)) {
            return alive ? null : withoutCrashReport(stall);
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
                .fixedOnlyBy(IdleThreadAdvice.forCrash(false));
        if (handler != null) {
            argument.because("the main thread is inside a crash handler", handler);
        }
        return crash == null
                ? argument
                : argument.because("the main thread of this process had crashed before", crash.quote());
    }

    /** A handler of the app's own can swallow the crash, so that no FATAL EXCEPTION is logged. */
    private static @Nullable Argument withoutCrashReport(Stall stall) {
        StuckThread thread = stall.thread();
        Argument argument = new Argument(Cause.CRASHED_FIRST, Weight.LIKELY)
                .explainingAll()
                .saying(
                        "the main thread had ended, and the process lived on",
                        "the main thread had left its message loop, which only an uncaught exception makes it do, so it could answer nothing")
                .but("the capture does not show the exception", Weight.LIKELY)
                .fixedOnlyBy(IdleThreadAdvice.forCrash(true));
        if (thread != null && thread.sample().leftMain()) {
            return argument.because(
                    "the main thread has no message loop, and waits for the other threads to end",
                    thread.sample().thread().quote());
        }
        // The crash that a missed startForeground brings logs the same line.
        if (stall.incident().has(Channel::crash)
                || !stall.incident().has(Channel::anr)
                || (thread != null && thread.sample().stack().reachesLooper())) {
            return null;
        }
        ProcessLife life =
                stall.context().process(stall.subject().pid(), stall.timer().end());
        return stall
                .context()
                .about(
                        stall.subject().pid(),
                        StallEvidence.MainLooperEnded.class,
                        Window.before(stall.timer().end(), LONGEST_HANDLER_MS))
                .stream()
                .filter(ended ->
                        life == null || life.started() == null || life.started().compareTo(ended.time()) <= 0)
                .findFirst()
                .map(ended ->
                        argument.because("the runtime logged that the main thread's loop had ended", ended.quote()))
                .orElse(null);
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
