package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.advice.WaitAdvice;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stack.WaitChain;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.Weight;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The wait leads into a cycle, so it never ends. */
final class Deadlock implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        StuckThread thread = stall.thread();
        return thread == null || !thread.chain().deadlocked() ? null : of(thread.chain());
    }

    static Argument of(WaitChain chain) {
        List<ThreadSample> threads = chain.threads();
        List<ThreadSample> cycle = threads.subList(chain.cycleStart(), threads.size());
        boolean acrossProcesses =
                cycle.stream().map(sample -> sample.process().pid()).distinct().count() > 1;
        String members = cycle.size() == 2
                ? chain.label(cycle.get(0)) + " and " + chain.label(cycle.get(1)) + " wait for each other"
                : cycle.size() + " threads wait for each other in a ring";
        Frame.Java blamed = threads.get(0).stack().blamed();
        Argument argument = new Argument(Cause.DEADLOCK, Weight.PROVEN)
                .saying(
                        (blamed == null ? threads.get(0).label() : ShortNames.of(blamed)) + " is in a deadlock"
                                + (acrossProcesses ? " across processes" : ""),
                        threads.get(0).label() + " was " + threads.get(0).description()
                                + ". That wait never ends, since " + members)
                .fixedOnlyBy(WaitAdvice.forDeadlock(chain, acrossProcesses));
        threads.stream()
                .limit(6)
                .forEach(sample -> argument.because(
                        chain.label(sample) + " is " + sample.activity().phrase(),
                        sample.activity().quote()));
        return chain.proven()
                ? argument
                : argument.but(
                        "one step of the cycle is deduced, since the dump does not name whom it waits for",
                        Weight.LIKELY);
    }
}
