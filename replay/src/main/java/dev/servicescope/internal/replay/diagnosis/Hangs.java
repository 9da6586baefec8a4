package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.cause.Argument;
import dev.servicescope.internal.replay.diagnosis.cause.Verdict;
import dev.servicescope.internal.replay.diagnosis.context.DiagnosisContext;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.context.Subject;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stack.WaitChain;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Finds main threads that are deadlocked in dumps taken with no ANR. */
final class Hangs {
    private final DiagnosisContext context;
    /** The processes whose deadlock has been reported. */
    private final Set<Integer> reported = new HashSet<>();

    Hangs(DiagnosisContext context, List<Finding> anrs) {
        this.context = context;
        for (Finding anr : anrs) {
            if (anr.cause() == Cause.DEADLOCK && anr.pid() != null) {
                reported.add(anr.pid());
            }
        }
    }

    List<Finding> in(StackSnapshot snapshot) {
        List<WaitChain> chains = new ArrayList<>();
        for (ProcessStacks process : snapshot.processes()) {
            ThreadStack main = process.mainThread();
            if (main != null) {
                WaitChain chain = context.waitsIn(snapshot)
                        .from(ThreadSample.of(
                                process, main, ShortNames.packageOf(process.process()), context.mapping()));
                if (chain.deadlocked()) {
                    chains.add(chain);
                }
            }
        }
        // One cycle is one incident: it goes to a process that is part of it, not to those that queue behind it.
        chains.sort(Comparator.comparing((WaitChain chain) -> !reported.contains(pidOf(chain)))
                .thenComparingInt(WaitChain::cycleStart));
        Set<Quote> seen = new HashSet<>();
        List<Finding> findings = new ArrayList<>();
        for (WaitChain chain : chains) {
            boolean fresh = !seen.contains(chain.root().thread().quote());
            chain.threads().forEach(sample -> seen.add(sample.thread().quote()));
            if (fresh && (pidOf(chain) < 0 || reported.add(pidOf(chain)))) {
                findings.add(write(chain));
            }
        }
        return findings;
    }

    private static int pidOf(WaitChain chain) {
        return Objects.requireNonNullElse(chain.threads().get(0).process().pid(), -1);
    }

    private static Finding write(WaitChain chain) {
        ThreadSample main = chain.threads().get(0);
        ProcessStacks process = main.process();
        FindingDraft draft = new FindingDraft(
                Kind.HANG, Finding.Severity.ERROR, process.time(), new Subject(process.process(), process.pid(), null));
        Verdict verdict = Verdict.onChain(chain);
        Argument deadlock = verdict.winner();
        draft.say(Sentences.of(
                Objects.requireNonNullElse(process.process(), "the app") + " hangs, though no ANR was reported"));
        draft.say(deadlock.summary());
        verdict.writeTo(draft);
        ServiceCall call = ServiceCall.in(main.stack());
        draft.callback(call == null ? null : call.lifecycleCallback());
        draft.blame("The main thread", main.stack(), "the topmost frame that is not the platform's");
        draft.waitChain(chain);
        return draft.finish(deadlock.title(), deadlock.fix());
    }
}
