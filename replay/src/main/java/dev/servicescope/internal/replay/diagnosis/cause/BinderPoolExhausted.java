package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.StallEvidence;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.advice.WaitAdvice;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.Window;
import dev.servicescope.internal.replay.diagnosis.stack.BinderPool;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stack.WaitChain;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.Weight;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A call could not begin, because every binder thread of the called process was taken. */
final class BinderPoolExhausted implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        StuckThread thread = stall.thread();
        if (thread == null || thread.chain().deadlocked()) {
            return null;
        }
        // All but input reaches an app as a binder call, so its own full pool leaves its main thread with nothing to
        // do.
        boolean own = thread.idle() && stall.kind() != Kind.ANR_INPUT;
        boolean calling = stall.caught() != null
                && thread.activity().type() == ThreadActivity.Type.BINDER
                && thread.chain().threads().size() == 1;
        BinderPool pool = own
                ? BinderPool.fullIn(thread.sample().process())
                : calling ? BinderPool.calledBy(thread.sample(), thread.snapshot()) : null;
        if (pool == null) {
            return null;
        }
        String server = Objects.requireNonNullElse(pool.process().process(), "the called process");
        List<ThreadStack> group = pool.largestGroup();
        ThreadSample typical = ThreadSample.of(
                pool.process(),
                group.get(0),
                ShortNames.packageOf(pool.process().process()),
                stall.context().mapping());
        WaitChain chain = stall.context().waitsIn(thread.snapshot()).from(typical);
        String full = "all " + pool.threads().size() + " binder threads of " + server + " were taken";
        String call = own
                ? "the system's call could not reach the main thread"
                : "the main thread was " + thread.sample().description() + ", which could not begin";
        String root = chain.threads().size() < 2
                ? ""
                : ", behind " + chain.label(chain.root()) + ", which was "
                        + chain.root().description();
        Argument argument = new Argument(Cause.BINDER_POOL_EXHAUSTED, Weight.PROVEN)
                .saying(
                        server + " had no binder thread free",
                        call + ": " + full + ". Of those, "
                                + (group.size() == pool.threads().size()
                                        ? "all were "
                                        : group.size() + (group.size() == 1 ? " was " : " were "))
                                + typical.description() + root)
                .because(full, typical.activity().quote())
                .behindIt(StuckOn.causeOf(typical.activity()))
                .blaming(own ? chain.root() : null)
                .fixedOnlyBy(WaitAdvice.forFullBinderPool(stall, chain.root().stack()));
        return stall
                .context()
                .about(
                        DiagnosisContext.WHOLE_DEVICE,
                        StallEvidence.BinderPoolStarved.class,
                        stall.window().widened(0, MeasuredTime.SIGN_DELAY_MS))
                .stream()
                .filter(starved -> Objects.equals(starved.pid(), pool.process().pid()))
                .filter(starved -> stall.window()
                        .mostlyTakenBy(
                                stall.window().sharedMillis(Window.before(starved.time(), starved.durationMs()))))
                .findFirst()
                .map(starved -> argument.because(
                        "it logged that none was free for " + Durations.of(starved.durationMs()), starved.quote()))
                .orElseGet(() -> argument.but("one dump does not show for how long none was free", Weight.LIKELY));
    }
}
