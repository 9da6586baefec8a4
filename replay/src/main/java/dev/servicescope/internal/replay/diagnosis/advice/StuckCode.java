package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stack.ViewWork;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The code that a stalled thread was in: whose it is, and whether its work may leave the main thread.
 *
 * @param stack null where the capture names no code
 */
record StuckCode(@Nullable CallStack stack) {

    static StuckCode of(Stall stall) {
        StuckThread thread = stall.caught();
        MeasuredTime most = stall.mostlySpent();
        return thread != null ? new StuckCode(thread.sample().stack()) : at(most == null ? null : most.frame(), stall);
    }

    static StuckCode at(Frame.@Nullable Java frame, Stall stall) {
        return new StuckCode(
                frame == null
                        ? null
                        : new CallStack(
                                List.of(frame),
                                stall.subject().packageName(),
                                stall.context().mapping()));
    }

    /** {@code Orders.load}, or the stand-in where no code is blamed. */
    String nameOr(String standIn) {
        Frame.Java blamed = stack == null ? null : stack.blamed();
        if (stack != null && blamed != null && blamed.className().endsWith("$Stub$Proxy")) {
            // AIDL writes the proxy, so what can change is its caller.
            List<Frame.Java> frames = stack.javaFrames();
            blamed = frames.get(Math.min(frames.indexOf(blamed) + 1, frames.size() - 1));
        }
        return blamed == null ? standIn : ShortNames.of(blamed);
    }

    /** {@code the call in Orders.load}, or {@code this call}. */
    String its(String noun) {
        return stack == null || stack.blamed() == null ? "this " + noun : "the " + noun + " in " + nameOr("");
    }

    boolean passes(Predicate<Frame.Java> test) {
        return stack != null && stack.find(test) != null;
    }

    ViewWork views() {
        return stack == null ? ViewWork.NONE : ViewWork.in(stack);
    }

    /** The whole stack is there, and all of it is Android's. */
    boolean platformOnly() {
        return stack != null
                && stack.blamed() == null
                && passes(
                        frame -> frame.method().equals("loop") || frame.method().equals("run"));
    }

    boolean libraryOnly() {
        return stack != null && stack.blamesKnownLibrary();
    }

    /** Whether the app's developer may be able to edit the blamed code. */
    boolean editable() {
        return !platformOnly() && !libraryOnly();
    }

    /** Dagger and Hilt write these classes, so they are changed through what is injected. */
    boolean injecting() {
        String name = nameOr("");
        return name.startsWith("Dagger")
                || name.startsWith("Hilt_")
                || name.contains("_MembersInjector")
                || (name.contains("Factory.") && name.contains("_"));
    }

    /** What holds when the work cannot simply be moved to a background thread. Empty when it can. */
    Fix unlessMovable() {
        ViewWork views = views();
        return new Fix()
                .otherwiseWhen(
                        views == ViewWork.INFLATES,
                        "Views are made on the main thread, so inflate fewer at once: flatten the layout, put what is hidden in a ViewStub, and use a RecyclerView for lists.")
                .otherwiseWhen(
                        views == ViewWork.CALLS_VIEWS,
                        "Work on views must stay on the main thread, so do less of it"
                                + (editable() ? " in " + nameOr("one go") : "")
                                + ": draw and lay out only what is visible, cache what does not change, and check that no loop or layout pass repeats without end.")
                .otherwiseWhen(
                        views == ViewWork.WITHIN_FRAME && editable(),
                        nameOr("This code")
                                + " runs while a frame is laid out or drawn, which must stay on the main thread. Prepare its result"
                                + " beforehand on a background thread, and let the frame only use it.")
                .otherwiseWhen(
                        platformOnly(),
                        "No frame on this stack is the app's: Android does this itself, and the app cannot move it. Check whether the device was"
                                + " overloaded, and whether the ANR repeats with the same stack.")
                .otherwiseWhen(
                        libraryOnly(),
                        nameOr("")
                                + " is a library's code, which the app cannot edit. Update the library, see whether it can be set up to"
                                + " do this later or off the main thread, and otherwise send this report to its authors.")
                .otherwiseWhen(
                        injecting(),
                        "Dependency injection was building objects. Inject the costly ones as Lazy or Provider and first use them on a"
                                + " background thread, and keep their constructors free of work.");
    }
}
