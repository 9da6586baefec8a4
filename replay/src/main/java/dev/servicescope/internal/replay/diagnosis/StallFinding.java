package dev.servicescope.internal.replay.diagnosis;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.BugreportLimit;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.advice.MainThreadAdvice;
import dev.servicescope.internal.replay.diagnosis.cause.Argument;
import dev.servicescope.internal.replay.diagnosis.cause.Verdict;
import dev.servicescope.internal.replay.diagnosis.context.FindingDraft;
import dev.servicescope.internal.replay.diagnosis.context.NextCapture;
import dev.servicescope.internal.replay.diagnosis.context.Sentences;
import dev.servicescope.internal.replay.diagnosis.incident.Channel;
import dev.servicescope.internal.replay.diagnosis.lead.Lead;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.RecentCallbacks;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Explanation;
import dev.servicescope.internal.replay.finding.Finding;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.finding.Mechanism;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.Weight;
import java.util.ArrayList;
import java.util.List;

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
        lateStack();
        blame();
        starter();
        List<Lead> leads = Lead.in(stall, !winner.weight().atLeast(Weight.LIKELY));
        for (Lead lead : leads) {
            draft.say(Sentences.of(lead.clause()));
            draft.cite(lead.quote(), lead.clause());
        }
        stall.incident().tell(draft);
        outsideBugreport();
        DeadlineStory.tell(stall, winner.mechanism(), draft);
        verdict.citeOthers(draft);
        missing();

        return draft.finish(winner.title(), failed != null ? FailedCall.FIX : fix(leads));
    }

    /** With no known cause, a lead is the first thing to act on. */
    private String fix(List<Lead> leads) {
        List<String> pieces = new ArrayList<>(leads.stream().map(Lead::advice).toList());
        pieces.add(winner.mechanism() == Mechanism.UNKNOWN ? pieces.size() : 0, winner.fix());
        if (!winner.fixIsComplete()) {
            pieces.add(1, MainThreadAdvice.forDeadline(stall));
        }
        pieces.removeIf(String::isEmpty);
        return String.join(" ", pieces);
    }

    private void lateStack() {
        RecentCallbacks callbacks = stall.callbacks();
        if (callbacks != null
                && callbacks.stackIsLate()
                && stall.thread() != null
                && !stall.thread().idle()
                && !stall.thread().chain().deadlocked()) {
            draft.say(
                    "The stack is not the cause: by the app's Debug Store, the work that it shows had run for at most "
                            + Durations.of(callbacks.stackAgeMs()) + ".");
            draft.cite(callbacks.lastQuote(), "the main thread's last step before the dump");
        }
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
        draft.cite(call.quote(), "the main thread was in " + call.label());
        String running = call.className();
        if (aboutService && named != null && running != null && !running.equals(named.className())) {
            // The frame names the class that declares the callback, which may be a base class of the named service.
            String opening =
                    winner.summary().contains(call.label()) ? "That is " : "It was in " + call.label() + ", which is ";
            draft.say(opening
                    + (ShortNames.obfuscated(running) || call.inheritable(named.packageName())
                            ? "either a base class of " + named.simpleName()
                                    + " or another service that was ahead of it."
                            : "another service's callback: " + named.simpleName() + " was only queued behind it."));
        } else if (!winner.summary().contains(call.label())) {
            draft.say("This was during " + call.label() + ".");
        }
    }

    private void blame() {
        StuckThread thread = stall.thread();
        CallStack starter = stall.starter();
        Frame.Java waiting = winner.waitedIn();
        boolean inStack = thread != null
                && (stall.caught() != null
                        || thread.chain().deadlocked()
                        || thread.sample().crashHandler() != null);
        ThreadSample stuck = winner.otherThread() != null
                ? winner.otherThread()
                : thread != null && inStack && winner.mechanism().heldMainThread() ? thread.sample() : null;
        draft.fault(Explanation.Fault.APP);
        if (stuck != null && stuck.activity().type() == ThreadActivity.Type.DEBUGGER) {
            // The code that a debugger happened to stop in did nothing wrong.
            draft.show(Sentences.capitalised(stuck.label()), stuck.stack());
            draft.distinguishBy(stuck.activity().phrase());
        } else if (thread != null && stuck != null) {
            draft.blame(
                    Sentences.capitalised(stuck.label()),
                    stuck.stack(),
                    "the topmost frame that is not the platform's");
            draft.waitChain(thread.chain());
            if (stuck.stack().blamed() == null) {
                draft.distinguishBy(stuck.activity().phrase());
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
        if (winner.blamesDevice()) {
            draft.fault(Explanation.Fault.DEVICE);
        } else if (winner.mechanism() == Mechanism.UNKNOWN) {
            draft.fault(Explanation.Fault.UNKNOWN);
        }
    }

    private void starter() {
        CallStack starter = stall.starter();
        Frame.Java start = starter == null ? null : starter.blamed();
        String foreign = stall.foreignStarter();
        if (start != null) {
            draft.say("The service was started by " + ShortNames.of(start) + ".");
        } else if (foreign != null) {
            draft.say("The service was started by another app, " + foreign + ".");
        } else if (stall.timer().caller() != null) {
            draft.say("The service was started by " + stall.timer().caller() + ".");
        }
    }

    private void missing() {
        StuckThread caught = stall.caught();
        if (caught != null
                && caught.waitsForUnknownThread()
                && caught.sample().process().threads().size() == 1) {
            draft.lacks(NextCapture.OTHER_THREADS);
        }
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
                && (stall.thread() == null || stall.thread().tooShortToTell())
                && stall.incident().has(channel -> channel.anr() || channel == Channel.TIMEOUT)) {
            draft.lacks(NextCapture.STACKS);
        }
        if (!traced) {
            draft.lacks(NextCapture.trace(stall.subject().packageName()));
        }
    }
}
