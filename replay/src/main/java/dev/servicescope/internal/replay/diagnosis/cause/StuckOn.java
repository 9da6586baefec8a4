package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.stack.ServiceCall;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadSample;
import dev.servicescope.internal.replay.diagnosis.stack.WaitChain;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.Weight;
import org.jspecify.annotations.Nullable;

/** The part that the rules for a blocked or busy thread share: the stack shows it, or a trace or the log measured it. */
final class StuckOn {
    static final String HELD_UP_BY = "It was %sheld up by ";

    private StuckOn() {}

    /**
     * @param use what a trace or the log would call it; null where they cannot tell it from other waits
     * @param deed completes the title after the name of the code: {@code waited for the network}
     */
    static @Nullable Argument of(
            Stall stall, Cause cause, ThreadActivity.Type type, MeasuredTime.@Nullable Use use, String deed) {
        StuckThread thread = stall.caught();
        MeasuredTime spent = use == null ? null : stall.spentOn(use);
        if (thread != null && thread.activity().type() == type) {
            return inStack(stall, cause, thread, spent, deed);
        }
        return spent == null ? null : measured(stall, cause, spent, deed);
    }

    private static Argument inStack(
            Stall stall, Cause cause, StuckThread thread, @Nullable MeasuredTime spent, String deed) {
        ThreadSample sample = thread.sample();
        Argument argument = new Argument(cause, Weight.PROVEN)
                .saying(title(stall, deed), sample.label() + " was " + sample.description())
                .because(
                        "the dump shows " + sample.label() + " "
                                + thread.activity().phrase(),
                        thread.activity().quote());
        MeasuredTime most = stall.mostlySpent();
        if (spent != null && stall.window().mostlyTakenBy(spent.millis())) {
            return argument.because(measure(stall, spent), spent.quote());
        }
        // Waiting for preferences shows as a wait for a lock or for storage.
        if (most != null
                && !most.vague()
                && most.use() != MeasuredTime.Use.IDLE
                && thread.activity().type() != ThreadActivity.Type.PREFERENCES) {
            argument.but(measure(stall, most), Weight.CONTRIBUTING);
        } else if (most != null && most.source() == MeasuredTime.Source.DEBUG_STORE) {
            argument.because(measure(stall, most), most.quote());
        }
        if (!thread.activity().certain()) {
            argument.but("the stack only suggests what the native code was doing", Weight.POSSIBLE);
        }
        Long late = thread.takenAt().millisSince(stall.timer().end());
        if (late != null && late > 5_000 && late < 600_000) {
            argument.but("the dump was taken " + Durations.of(late) + " after the time ran out", Weight.LIKELY);
        }
        if (late != null && late < -1_500 && !stall.incident().hasStacks()) {
            argument.but("the stack was taken " + Durations.of(-late) + " before the time ran out", Weight.LIKELY);
        }
        if (stall.mainThreadLines().steady()
                && thread.activity().blocked()
                && sample.thread().main()) {
            argument.but("the main thread logged all through the wait, so this is one of many steps", Weight.LIKELY);
        }
        return argument;
    }

    private static @Nullable Argument measured(Stall stall, Cause cause, MeasuredTime spent, String deed) {
        if (spent.millis() * 5 < stall.window().millis()) {
            return null;
        }
        boolean most = stall.window().mostlyTakenBy(spent.millis());
        Argument argument = new Argument(
                        cause, !most ? Weight.CONTRIBUTING : spent.traced() ? Weight.PROVEN : Weight.LIKELY)
                .saying(
                        title(stall, deed),
                        "the main thread was " + spent.phrase() + " for " + stall.shareOf(spent.millis()))
                .because(measure(stall, spent), spent.quote());
        StuckThread thread = stall.caught();
        // A sleep in a trace and a slow message in the log are what any blocking call looks like from outside.
        return spent.vague() && thread != null && thread.activity().blocked() ? null : argument;
    }

    static String measure(Stall stall, MeasuredTime spent) {
        return spent.source().label() + " shows the main thread " + spent.phrase() + " for "
                + stall.shareOf(spent.millis());
    }

    /** {@code SyncService.onCreate waited for the network on the main thread}. */
    static String title(Stall stall, String deed) {
        StuckThread thread = stall.caught();
        String where = thread == null || thread.sample().thread().main() ? "main thread" : "provider's binder thread";
        String actor = actor(stall);
        return actor == null ? "the " + where + " " + deed : actor + " " + deed + " on the " + where;
    }

    /** The service callback if there is one, else the blamed code. */
    static @Nullable String actor(Stall stall) {
        ServiceCall call = stall.serviceCall();
        return call != null && call.className() != null && !ShortNames.obfuscated(call.className())
                ? call.label()
                : blamed(stall);
    }

    private static @Nullable String blamed(Stall stall) {
        StuckThread thread = stall.caught();
        MeasuredTime most = stall.mostlySpent();
        Frame.Java frame = thread != null ? thread.sample().stack().blamed() : most == null ? null : most.frame();
        return frame == null ? null : ShortNames.of(frame);
    }

    /** The cause that a thread's doing would be, were it the stuck one. */
    static @Nullable Cause causeOf(ThreadActivity activity) {
        return switch (activity.type()) {
            case PREFERENCES -> Cause.SHARED_PREFS_FLUSH;
            case LOCK -> Cause.LOCK_CONTENTION;
            case GARBAGE_COLLECTION -> Cause.MEMORY_PRESSURE;
            case BINDER -> Cause.BINDER_CALL;
            case NETWORK -> Cause.NETWORK_IO;
            case DISK -> Cause.DISK_IO;
            case WAIT -> Cause.SLEEP_OR_WAIT;
            case IDLE, RENDERING, DEBUGGER, RUNNING -> null;
        };
    }

    /** Adds what the thread at the root of the wait was doing. */
    static Argument followed(Argument argument, Stall stall, ThreadActivity.Type type, String link) {
        StuckThread thread = stall.caught();
        if (thread == null
                || thread.activity().type() != type
                || thread.chain().threads().size() < 2
                || thread.chain().deadlocked()) {
            return argument;
        }
        WaitChain chain = thread.chain();
        return argument.saying(argument.title(), told(chain, link))
                .because(
                        chain.label(chain.root()) + " was "
                                + chain.root().activity().phrase(),
                        chain.root().activity().quote())
                .behindIt(causeOf(chain.root().activity()));
    }

    /**
     * What the first thread was doing, whom it waited for, and where the wait ends.
     *
     * @param link leads to the second thread's name, with a {@code %s} where "probably" may go
     */
    static String told(WaitChain chain, String link) {
        ThreadSample first = chain.threads().get(0);
        String opening = first.label() + " was " + first.description();
        if (chain.threads().size() < 2) {
            return opening;
        }
        String end = chain.threads().size() == 2 ? "" : ", and the wait ends at " + chain.label(chain.root());
        return opening + ". " + link.formatted(chain.proven() ? "" : "probably ")
                + chain.label(chain.threads().get(1)) + end + ", which was "
                + chain.root().description();
    }
}
