package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells what one thread was doing from its state and its innermost frames. */
final class DoingReader {
    private static final int TELLING_NATIVE_FRAMES = 12;

    private final ThreadStack thread;
    private final CallStack stack;
    private final Mapping mapping;
    private final String state;
    private final Frame.@Nullable Java top;
    private final List<Frame.Native> natives;

    DoingReader(ThreadStack thread, CallStack stack, Mapping mapping) {
        this.thread = thread;
        this.stack = stack;
        this.mapping = mapping;
        state = thread.state() == null ? "" : thread.state().toLowerCase(Locale.ROOT);
        top = stack.javaFrames().isEmpty() ? null : stack.javaFrames().get(0);
        natives = stack.nativeTop().subList(0, Math.min(stack.nativeTop().size(), TELLING_NATIVE_FRAMES));
    }

    Doing read() {
        List<Supplier<@Nullable Doing>> readings = List.of(
                () -> Signature.firstIn(Signatures.PREFERENCE_WAITS, stack.calledByApp()),
                this::monitor,
                this::stoppedByRuntime,
                this::idle,
                this::binderCall,
                () -> Signature.firstIn(Signatures.JAVA_CALLS, stack.calledByApp()),
                this::parked,
                this::nativeCall,
                this::asleep,
                this::inKnownNativeMethod,
                this::blockedInNativeCode);
        for (Supplier<@Nullable Doing> reading : readings) {
            Doing doing = reading.get();
            if (doing != null) {
                return doing;
            }
        }
        boolean inJava = top != null && natives.isEmpty() && !inNativeMethod();
        boolean certain = inJava || runnable() || pausedForDump();
        return new Doing(Doing.Type.RUNNING, certain ? "running" : "in native code", certain, topQuote());
    }

    private @Nullable Doing monitor() {
        Frame.Monitor wanted = Monitors.wanted(stack);
        // Android 8 prints "waiting to lock an unknown object" under threads that are merely in native code.
        if (wanted != null && !(state.equals("native") && wanted.address().isEmpty() && wanted.holderTid() == null)) {
            return new Doing(Doing.Type.LOCK, Monitors.phrase(wanted, mapping), true, wanted.quote());
        }
        boolean blocked = state.equals("blocked") || state.equals("monitor");
        // A thread that wakes from Object.wait is Blocked too, but crash reporters also use the word for any wait.
        return blocked && parked() == null && binderCall() == null && idle() == null
                ? new Doing(Doing.Type.LOCK, "waiting for a lock", true, thread.quote())
                : null;
    }

    private @Nullable Doing stoppedByRuntime() {
        if (state.startsWith("waiting") && state.contains("gc")) {
            return new Doing(Doing.Type.GARBAGE_COLLECTION, "waiting for the garbage collector", true, thread.quote());
        }
        return Signature.firstIn(Signatures.RUNTIME, natives);
    }

    /** The looper also runs native callbacks, such as a game engine's, from inside nativePollOnce. */
    private @Nullable Doing idle() {
        boolean inQueue = top != null
                && top.className().equals("android.os.MessageQueue")
                && (top.method().equals("nativePollOnce") || top.method().startsWith("next"));
        List<Frame.Java> frames = stack.javaFrames();
        // Dalvik's queue sleeps in Object.wait.
        inQueue |= frames.size() > 2
                && frames.get(0).className().equals("java.lang.Object")
                && frames.get(2).className().equals("android.os.MessageQueue")
                && frames.get(2).method().equals("next")
                && frames.get(1).className().equals("java.lang.Object");
        boolean inCallback = false;
        for (Frame.Native frame : stack.nativeTop()) {
            if (frame.symbol().contains("Looper::poll")) {
                inQueue |= top == null || top.className().startsWith("android.os.");
                break;
            }
            inCallback |= frame.library().startsWith("/data/")
                    || frame.library().contains(".apk")
                    || frame.library().contains("libflutter");
        }
        if (!inQueue || inCallback) {
            return null;
        }
        // A callback that runs the looper itself never returns, however idle the thread looks.
        return ServiceCall.isDispatchedIn(stack)
                ? new Doing(Doing.Type.WAIT, "waiting in a nested message loop", true, topQuote())
                : new Doing(Doing.Type.IDLE, "idle", true, topQuote());
    }

    private @Nullable Doing binderCall() {
        if (top == null || !BinderCall.transacts(top)) {
            return null;
        }
        BinderCall call = BinderCall.madeBy(stack);
        return call == null
                ? new Doing(Doing.Type.BINDER, "waiting for a binder call", true, top.quote())
                : new Doing(Doing.Type.BINDER, "waiting for the binder call " + call.label(), true, call.quote());
    }

    private @Nullable Doing parked() {
        Doing parked = top == null ? null : Signature.firstIn(Signatures.PARKED, List.of(top));
        if (parked == null) {
            return null;
        }
        Doing reason = Signature.firstIn(Signatures.PARKED_FOR, stack.calledByApp());
        return reason != null ? reason : parked;
    }

    private @Nullable Doing nativeCall() {
        if (pausedForDump()) {
            return null;
        }
        Doing call = Signature.firstIn(Signatures.NATIVE_CALLS, natives);
        if (call != null) {
            return call;
        }
        Doing guess =
                Signature.firstIn(Signatures.AMBIGUOUS_NATIVE_CALLS, natives.subList(0, Math.min(2, natives.size())));
        return guess == null ? null : new Doing(guess.type(), guess.phrase(), uninterruptible(), guess.quote());
    }

    private @Nullable Doing asleep() {
        if (uninterruptible()) {
            return new Doing(Doing.Type.DISK, "blocked in the kernel, as when it waits for storage", false, topQuote());
        }
        boolean waits = state.equals("waiting")
                || state.equals("wait")
                || state.startsWith("timed")
                || state.equals("sleeping");
        // A thread that waits in plain Java code, with no call to wait, waits for a class to be initialised.
        if (state.equals("waiting")
                && top != null
                && natives.isEmpty()
                && !inNativeMethod()
                && stack.calledByApp().isEmpty()) {
            return new Doing(Doing.Type.LOCK, "waiting for another thread to initialise a class", true, top.quote());
        }
        return waits ? new Doing(Doing.Type.WAIT, "waiting", true, thread.quote()) : null;
    }

    private @Nullable Doing inKnownNativeMethod() {
        if (top == null || runnable() || pausedForDump()) {
            return null;
        }
        Doing usual = Signature.firstIn(Signatures.USUAL_NATIVE_WAITS, List.of(top));
        if (usual != null && inNativeMethod()) {
            return new Doing(usual.type(), usual.phrase(), false, usual.quote());
        }
        return Signature.firstIn(Signatures.COMPUTING, List.of(top));
    }

    /** Without native frames, the kernel's state could be that of a thread held for the dump. */
    private @Nullable Doing blockedInNativeCode() {
        return "S".equals(thread.kernelState()) && state.equals("native") && !natives.isEmpty() && !pausedForDump()
                ? new Doing(
                        Doing.Type.WAIT,
                        "blocked in native code",
                        false,
                        natives.get(0).quote())
                : null;
    }

    /** ART holds a thread that wants to run Java code until the dump is over; that wait is not the thread's own. */
    private boolean pausedForDump() {
        return natives.stream().limit(3).anyMatch(frame -> frame.symbol().contains("art::ConditionVariable::Wait"));
    }

    private boolean uninterruptible() {
        return "D".equals(thread.kernelState());
    }

    private boolean runnable() {
        return "R".equals(thread.kernelState()) || state.startsWith("runn") || state.equals("suspended");
    }

    private boolean inNativeMethod() {
        // Crash reporters print a native method with its file and no line.
        return state.equals("native")
                || (top != null
                        && (top.location().equalsIgnoreCase("Native method")
                                || (top.method().startsWith("native")
                                        && !top.location().contains(":"))));
    }

    private Quote topQuote() {
        if (top != null) {
            return top.quote();
        }
        return natives.isEmpty() ? thread.quote() : natives.get(0).quote();
    }
}
