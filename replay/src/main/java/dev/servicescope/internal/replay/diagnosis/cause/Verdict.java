package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stack.WaitChain;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Mechanism;
import dev.servicescope.internal.replay.history.Weight;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The cause that won, and the others that had something to say. */
public record Verdict(Argument winner, List<Argument> others) {
    /** Most specific first: of the rules that are at least likely, the first wins. */
    private static final List<Rule> RULES = List.of(
            new StoppedBeforeForeground(),
            new CrashedFirst(),
            new Deadlock(),
            new ProcessFrozen(),
            new SyncBarrier(),
            new WebViewInit(),
            new SlowAppStart(),
            new SharedPrefsFlush(),
            new LockContention(),
            new BinderPoolExhausted(),
            new BinderWait(),
            new NetworkIo(),
            new DiskIo(),
            new SleepOrWait(),
            new AsyncReceiver(),
            new MemoryPressure(),
            new IoPressure(),
            new CpuStarvation(),
            new MainThreadBusy(),
            new NoFocusedWindow(),
            new NeverCalled());

    public static Verdict on(Stall stall) {
        List<Argument> arguments = new ArrayList<>();
        for (Rule rule : RULES) {
            Argument argument = rule.weigh(stall);
            if (argument != null) {
                arguments.add(argument);
            }
        }
        Argument winner = Stream.of(Weight.LIKELY, Weight.POSSIBLE)
                .flatMap(least ->
                        arguments.stream().filter(argument -> argument.weight().atLeast(least)))
                .findFirst()
                .orElseGet(() -> UnknownCause.of(stall));
        arguments.remove(winner);
        arguments.removeIf(other -> winner.explainsAll() || !other.canContribute());
        return new Verdict(winner, arguments);
    }

    /** The verdict that one chain of waits gives, where there is no deadline to weigh it against. */
    public static Verdict onChain(WaitChain chain) {
        if (chain.deadlocked()) {
            return new Verdict(Deadlock.of(chain), List.of());
        }
        ThreadSample first = chain.threads().get(0);
        Cause blocked = StuckOn.causeOf(first.activity());
        boolean running = first.activity().type() == ThreadActivity.Type.RUNNING
                && first.activity().certain()
                && first.thread().state() != null;
        Cause cause = blocked != null ? blocked : running ? Cause.MAIN_THREAD_BUSY : Cause.UNKNOWN;
        Argument argument = new Argument(cause, cause == Cause.UNKNOWN ? Weight.POSSIBLE : Weight.PROVEN)
                .through(cause == Cause.UNKNOWN ? Mechanism.UNKNOWN : Mechanism.MAIN_THREAD_HELD)
                .saying(
                        "",
                        cause == Cause.UNKNOWN
                                ? "the stack of " + first.label() + " does not show what it waited for"
                                : StuckOn.told(chain, StuckOn.HELD_UP_BY));
        chain.threads().forEach(each -> argument.citing(each.activity().quote(), "the stack of " + chain.label(each)));
        if (chain.threads().size() > 1) {
            argument.behindIt(StuckOn.causeOf(chain.root().activity()));
        }
        boolean whole = !chain.openEnded() && chain.proven() && first.activity().certain() && !running;
        return new Verdict(
                whole || cause == Cause.UNKNOWN
                        ? argument
                        : argument.but("the stacks do not show the whole of the wait", Weight.LIKELY),
                List.of());
    }

    public void writeTo(FindingDraft draft) {
        Set<Cause> contributing = new LinkedHashSet<>(winner.behind());
        List<String> against = new ArrayList<>(winner.reasonsAgainst());
        for (Argument other : others) {
            contributing.add(other.cause());
            if (other.blamesDevice() && !winner.blamesDevice()) {
                against.add("The device was under strain too. " + String.join(" ", other.reasonsFor()));
            }
        }
        contributing.remove(winner.cause());
        draft.cause(winner.cause(), List.copyOf(contributing));
        draft.fingerprintAs(winner.fingerprintCause());
        draft.mechanism(winner.mechanism());
        draft.confidence(
                switch (winner.weight()) {
                    case PROVEN -> Finding.Confidence.HIGH;
                    case LIKELY -> Finding.Confidence.MEDIUM;
                    case POSSIBLE, CONTRIBUTING -> Finding.Confidence.LOW;
                });
        draft.reasons(winner.reasonsFor(), against);
        winner.evidence().forEach(cited -> draft.cite(cited.quote(), cited.why()));
    }

    public void citeOthers(FindingDraft draft) {
        others.forEach(
                other -> other.evidence().stream().limit(1).forEach(cited -> draft.cite(cited.quote(), cited.why())));
    }
}
