package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.DebugStore;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.diagnosis.advice.StartForegroundAdvice;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.incident.IncidentReport;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.diagnosis.stall.Timer;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.finding.Mechanism;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.Weight;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The deadline ran out while the main thread was free, so the service's code does not reach startForeground. */
final class NeverCalled implements Rule {
    private static final long PROMPT_MS = 1_000;
    private static final long FRESH_DUMP_MS = 2_000;

    @Override
    public @Nullable Argument weigh(Stall stall) {
        Timer timer = stall.timer();
        if (stall.kind() != Kind.FGS_NOT_STARTED
                || timer.ending() != Deadline.Outcome.EXPIRED
                || stall.caught() != null) {
            return null;
        }
        List<Finding.Cited> signs = signsOfFreeThread(stall);
        Long crashDelay = stall.crashDelayMs();
        boolean heldUp = (crashDelay != null && crashDelay > Stall.LATE_CRASH_MS)
                || stall.load().ownAtLeast(MainThreadBusy.WHOLE_CORE_PERCENT);
        // A thread that logs from inside one long piece of work looks just as alive as a free one.
        if (signs.isEmpty() || (heldUp && stall.thread() == null)) {
            return null;
        }
        MeasuredTime idle = stall.spentOn(MeasuredTime.Use.IDLE);
        // In a trace, a message that sleeps outside any slice looks idle too. A start that was handled rules that out.
        boolean traced = idle != null
                && stall.window().mostlyTakenBy(idle.millis())
                && stall.context().about(stall.subject().pid(), TraceEvidence.Callback.class, stall.window()).stream()
                        .anyMatch(callback ->
                                callback.callback().equals("onStartCommand") && callback.durationMicros() != null);
        Argument argument = new Argument(Cause.NEVER_CALLED, timer.endingWeight())
                .through(Mechanism.CALL_SKIPPED)
                .neverContributing()
                .saying(
                        stall.subject().nameOr("the service") + " never called startForeground()",
                        "the main thread was free, so nothing held the call up: the service's code did not make it")
                .because(timer.endingWhy())
                .fixedOnlyBy(StartForegroundAdvice.forNeverCalled(stall));
        signs.forEach(sign -> argument.because(sign.why(), sign.quote()));
        return signs.size() > 1 || traced
                ? argument
                : argument.but("there is only this one sign that the main thread was free", Weight.LIKELY);
    }

    private static List<Finding.Cited> signsOfFreeThread(Stall stall) {
        List<Finding.Cited> signs = new ArrayList<>();
        MeasuredTime most = stall.mostlySpent();
        if (most != null && most.use() == MeasuredTime.Use.IDLE) {
            signs.add(new Finding.Cited(most.quote(), StuckOn.measure(stall, most)));
        }
        if (stall.mainThreadLines().steady()) {
            signs.add(new Finding.Cited(
                    stall.mainThreadLines().last().quote(),
                    "the main thread logged all through the wait, never silent for more than "
                            + Durations.of(stall.mainThreadLines().longestGapMs())));
        }
        DebugStore.Call returned = stall.callbacks() == null
                ? null
                : stall.callbacks().lastReturned(stall.subject().component());
        if (returned != null && returned.type() == DebugStore.Type.START_SERVICE) {
            signs.add(new Finding.Cited(
                    returned.quote(), "the app's Debug Store shows that onStartCommand returned in time"));
        }
        IncidentReport crash = stall.incident().report(Channel::crash);
        if (crash != null && promptCrash(stall, crash)) {
            signs.add(new Finding.Cited(
                    crash.quote(), "the main thread handled the crash as soon as the system sent it"));
        }
        StuckThread thread = stall.thread();
        Long late = thread == null
                ? null
                : thread.takenAt().millisSince(stall.timer().end());
        // An idle stack alone is a late snapshot. It counts only when the log dates it to the very deadline.
        boolean fresh = late != null
                && Math.abs(late) <= FRESH_DUMP_MS
                && stall.incident().has(channel -> channel == Channel.BROUGHT_DOWN || channel == Channel.ANR_EVENT);
        if (thread != null && thread.idle() && (fresh || !signs.isEmpty())) {
            signs.add(new Finding.Cited(thread.activity().quote(), "the main thread is idle in the dump"));
        }
        return signs;
    }

    private static boolean promptCrash(Stall stall, IncidentReport crash) {
        Long delay = stall.crashDelayMs();
        if (delay == null) {
            Long late = crash.time().millisSince(stall.timer().end());
            return !stall.incident().has(Channel::anr)
                    && stall.timer().usedMs() != null
                    && stall.timer().limitMs() != null
                    && late != null
                    && late <= PROMPT_MS;
        }
        return delay <= PROMPT_MS;
    }
}
