package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.evidence.DebugStore;
import dev.servicescope.internal.replay.diagnosis.advice.IdleThreadAdvice;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stall.RecentCallbacks;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Weight;
import org.jspecify.annotations.Nullable;

/** A receiver's work went on off the main thread, and did not finish the broadcast in time. */
final class AsyncReceiver implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        StuckThread main = stall.thread();
        if (stall.kind() != Kind.ANR_BROADCAST || main == null || !(main.idle() || stall.stackIsLate())) {
            return null;
        }
        Component receiver = stall.subject().component();
        DebugStore.Call unfinished = unfinished(stall.callbacks(), receiver);
        ThreadSample worker = stall.otherThreads()
                .filter(thread -> worksFor(receiver, thread))
                .findFirst()
                .orElse(null);
        if (unfinished == null && worker == null) {
            return null;
        }
        Argument argument = new Argument(Cause.ASYNC_RECEIVER, Weight.PROVEN)
                .saying(
                        stall.subject().nameOr("a receiver") + "'s background work did not finish in time",
                        worker == null
                                ? "the receiver had called goAsync(), and had not called finish()"
                                : "the main thread was free, but the receiver's work was still going on: "
                                        + worker.label() + " was " + worker.description())
                .neverContributing()
                .blaming(worker)
                .fixedOnlyBy(IdleThreadAdvice.forAsyncReceiver(worker == null ? null : worker.stack()));
        if (worker != null) {
            argument.because(
                            worker.label() + " is in the receiver's code",
                            worker.activity().quote())
                    .behindIt(StuckOn.causeOf(worker.activity()));
        }
        return unfinished != null
                ? argument.because("the app's Debug Store has a goAsync() with no finish()", unfinished.quote())
                : argument.but("the dump does not show that this work holds the broadcast open", Weight.LIKELY);
    }

    private static DebugStore.@Nullable Call unfinished(
            @Nullable RecentCallbacks callbacks, @Nullable Component receiver) {
        return callbacks == null
                ? null
                : callbacks.store().calls().stream()
                        .filter(call -> call.awaitsFinish()
                                && (call.component() == null || call.component().equals(receiver)))
                        .filter(call -> call.endedMs() != null
                                && call.endedMs() <= callbacks.toMs()
                                && call.endedMs() >= callbacks.fromMs())
                        .findFirst()
                        .orElse(null);
    }

    /** A receiver that was registered with a Handler runs on that Handler's thread, and Firebase's hands on to a service. */
    private static boolean worksFor(@Nullable Component receiver, ThreadSample thread) {
        return thread.stack()
                        .find(frame -> receiver == null
                                ? frame.className().startsWith("android.app.LoadedApk$ReceiverDispatcher")
                                : ShortNames.outer(frame.className()).equals(ShortNames.outer(receiver.className()))
                                        || (receiver.className().startsWith("com.google.firebase.")
                                                && frame.method().equals("onMessageReceived")))
                != null;
    }
}
