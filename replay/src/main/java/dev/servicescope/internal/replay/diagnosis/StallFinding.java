package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.BugreportLimit;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.replay.diagnosis.cause.Argument;
import dev.servicescope.internal.replay.diagnosis.cause.Verdict;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.NextCapture;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.finding.Mechanism;
import dev.servicescope.internal.replay.history.Weight;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the finding for an ANR or a missed startForeground. */
final class StallFinding {
    private final Stall stall;
    private final Verdict verdict;
    private final Argument winner;
    private final FindingDraft draft;

    StallFinding(Stall stall) {
        this.stall = stall;
        verdict = Verdict.on(stall);
        winner = verdict.winner();
        boolean harmed = stall.incident().has(channel -> channel != Channel.BROUGHT_DOWN && channel != Channel.LOGGED);
        draft = new FindingDraft(
                stall.kind(),
                harmed ? Finding.Severity.ERROR : Finding.Severity.WARNING,
                stall.incident().has(Channel::anr) && stall.timer().end().timed()
                        ? stall.timer().end()
                        : stall.incident().time(),
                stall.subject());
    }

    Finding write() {
        draft.say(MissedDeadline.sentence(stall));
        draft.say(winner.summary());
        FailedCall failed = winner.mechanism().leftCallUnmade() ? FailedCall.during(stall) : null;
        if (failed != null) {
            failed.tell(draft);
        }
        verdict.writeTo(draft);
        callback();
        blame();
        stall.incident().tell(draft);
        outsideBugreport();
        DeadlineStory.tell(stall, winner.mechanism(), draft);
        verdict.citeOthers(draft);
        missing();

        String fix = winner.fixIsComplete() ? winner.fix() : winner.fix() + MissedDeadline.advice(stall);
        return draft.finish(winner.title(), failed != null ? FailedCall.FIX : fix);
    }

    private void outsideBugreport() {
        BugreportLimit limit =
                stall.context().history().limitPassedAt(stall.incident().time());
        if (limit != null) {
            draft.say(
                    limit.side() == BugreportLimit.Side.BOOT
                            ? "This happened in an earlier boot than the bugreport, whose dumps say nothing of it."
                            : "This is dated after the bugreport, whose logs and dumps say nothing of it: unless its file was collected later, the clock has been set back since.");
        }
    }

    private void callback() {
        ServiceCall call = stall.serviceCall();
        Component named = stall.subject().component();
        boolean aboutService = stall.aboutService();
        if (call == null) {
            StuckThread thread = stall.caught();
            if (aboutService
                    && named != null
                    && thread != null
                    && thread.sample().stack().reachesLooper()
                    && thread.sample().stack().find(frame -> frame.className().equals(named.className())) == null
                    && !winner.explainsAll()) {
                draft.say(named.simpleName() + " was only queued behind that.");
            }
            return;
        }
        draft.callback(call.lifecycleCallback());
        draft.cite(call.quote(), "the main thread is in " + call.label());
        String running = call.className();
        if (aboutService && named != null && running != null && !running.equals(named.className())) {
            // The frame names the class that declares the callback, which may be a base class of the named service.
            draft.say(
                    ShortNames.obfuscated(running) || call.inheritable(named.packageName())
                            ? "It was in " + call.label() + ", which is either a base class of " + named.simpleName()
                                    + " or another service that was ahead of it."
                            : "It was in " + call.label() + ", another service's callback: " + named.simpleName()
                                    + " was only queued behind it.");
        } else if (!winner.summary().contains(call.label())) {
            draft.say("This was during " + call.label() + ".");
        }
    }

    private void blame() {
        StuckThread thread = stall.thread();
        CallStack starter = starter();
        Frame.Java waiting = winner.waitedIn();
        draft.fault(Explanation.Fault.APP);
        boolean stuck = thread != null && !thread.idle() && winner.mechanism().heldMainThread();
        if (thread != null && stuck) {
            ThreadSample sample = thread.sample();
            draft.blame(
                    Sentences.capitalised(sample.label()),
                    sample.stack(),
                    "the topmost frame that is not the platform's");
            draft.waitChain(thread.chain());
            if (sample.stack().blamed() == null) {
                draft.distinguishBy(sample.activity().phrase());
            }
        } else if (waiting != null) {
            draft.blame(
                    "Where the main thread waited",
                    new CallStack(
                            List.of(waiting),
                            stall.subject().packageName(),
                            stall.context().mapping()),
                    "the method that waited");
        } else if (starter != null) {
            draft.blame("Where the service was started", starter, "this code started the service");
        } else if (thread != null) {
            draft.show(
                    Sentences.capitalised(thread.sample().label()),
                    thread.sample().stack());
        }
        Frame.Java start = starter == null ? null : starter.blamed();
        if (start != null) {
            draft.say("The service was started by " + ShortNames.of(start) + ".");
        } else if (stall.timer().caller() != null) {
            draft.say("The service was started by " + stall.timer().caller() + ".");
        }
        if (winner.blamesDevice()) {
            draft.fault(Explanation.Fault.DEVICE);
        } else if (winner.mechanism() == Mechanism.UNKNOWN) {
            draft.fault(Explanation.Fault.UNKNOWN);
        }
    }

    /** From Android 12L the crash carries the stack of the last start call. */
    private @Nullable CallStack starter() {
        ThrownException crash = stall.incident().exception();
        return crash == null
                ? null
                : crash.chain().stream()
                        .filter(link -> link.frames().stream()
                                .anyMatch(frame -> frame.method().equals("startServiceCommon")))
                        .findFirst()
                        .map(link -> new CallStack(
                                link.frames(),
                                stall.subject().packageName(),
                                stall.context().mapping()))
                        .orElse(null);
    }

    private void missing() {
        if (winner.weight() == Weight.PROVEN && (stall.thread() != null || stall.kind() == Kind.FGS_NOT_STARTED)) {
            return;
        }
        boolean traced = stall.spent().stream().anyMatch(MeasuredTime::traced);
        if (!traced
                && !stall.incident()
                        .has(channel -> channel == Channel.BROUGHT_DOWN
                                || channel == Channel.ANR_BLOCK
                                || channel == Channel.ANR_DROPBOX)) {
            draft.lacks(NextCapture.LOG);
        }
        if (!traced
                && stall.thread() == null
                && stall.incident().has(channel -> channel.anr() || channel == Channel.TIMEOUT)) {
            draft.lacks(NextCapture.STACKS);
        }
        if (!traced) {
            draft.lacks(NextCapture.trace(stall.subject().packageName()));
        }
    }
}
