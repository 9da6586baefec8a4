package dev.servicescope.internal.replay.diagnosis.stack;

import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells what one thread was doing from its state and its innermost frames. */
final class ThreadActivityReader {
    private static final int TELLING_NATIVE_FRAMES = 12;
    private static final Set<String> QUEUE_HELPERS =
            Set.of("android.os.SystemClock", "android.os.Binder", "java.lang.Object");

    private final ThreadStack thread;
    private final CallStack stack;
    private final Mapping mapping;
    private final String state;
    private final Frame.@Nullable Java top;
    private final List<Frame.Native> natives;

    ThreadActivityReader(ThreadStack thread, CallStack stack, Mapping mapping) {
        this.thread = thread;
        this.stack = stack;
        this.mapping = mapping;
        state = thread.state() == null ? "" : thread.state().toLowerCase(Locale.ROOT);
        top = stack.javaFrames().isEmpty() ? null : stack.javaFrames().get(0);
        natives = stack.nativeTop().subList(0, Math.min(stack.nativeTop().size(), TELLING_NATIVE_FRAMES));
    }

    ThreadActivity read() {
        List<Supplier<@Nullable ThreadActivity>> readings = List.of(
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
        for (Supplier<@Nullable ThreadActivity> reading : readings) {
            ThreadActivity activity = reading.get();
            if (activity != null) {
                return activity;
            }
        }
        boolean inJava = top != null && natives.isEmpty() && !inNativeMethod();
        boolean certain = inJava || runnable() || pausedForDump();
        return new ThreadActivity(
                ThreadActivity.Type.RUNNING, certain ? "running" : "in native code", certain, topQuote());
    }

    private @Nullable ThreadActivity monitor() {
        Frame.Monitor wanted = Monitors.wanted(stack);
        // Android 8 prints "waiting to lock an unknown object" under threads that are merely in native code.
        if (wanted != null && !(state.equals("native") && wanted.address().isEmpty() && wanted.holderTid() == null)) {
            return new ThreadActivity(ThreadActivity.Type.LOCK, Monitors.phrase(wanted, mapping), true, wanted.quote());
        }
        boolean blocked = state.equals("blocked") || state.equals("monitor");
        // A thread that wakes from Object.wait is Blocked too, but crash reporters also use the word for any wait.
        return blocked && parked() == null && binderCall() == null && idle() == null
                ? new ThreadActivity(ThreadActivity.Type.LOCK, "waiting for a lock", true, thread.quote())
                : null;
    }

    private @Nullable ThreadActivity stoppedByRuntime() {
        if (state.startsWith("waiting") && state.contains("gc")) {
            return new ThreadActivity(
                    ThreadActivity.Type.GARBAGE_COLLECTION, "waiting for the garbage collector", true, thread.quote());
        }
        return Signature.firstIn(Signatures.RUNTIME, natives);
    }

    /** The looper also runs native callbacks, such as a game engine's, from inside nativePollOnce. */
    private @Nullable ThreadActivity idle() {
        boolean inQueue = inQueue();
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
        return inUnansweredMessage()
                ? new ThreadActivity(ThreadActivity.Type.WAIT, "waiting in a nested message loop", true, topQuote())
                : new ThreadActivity(ThreadActivity.Type.IDLE, "idle", true, topQuote());
    }

    /** Between messages the queue reads the clock and flushes binder commands, and Dalvik's sleeps in Object.wait. */
    private boolean inQueue() {
        for (Frame.Java frame : stack.javaFrames()) {
            if (frame.className().equals("android.os.MessageQueue")) {
                return frame.method().equals("nativePollOnce") || frame.method().startsWith("next");
            }
            if (!QUEUE_HELPERS.contains(frame.className()) || frame.method().equals("sleep")) {
                return false;
            }
        }
        return false;
    }

    /**
     * Whether the queue is being read from inside something that the system is waiting for. A loop that an app enters
     * from a plain message, as crash guards do, goes on serving everything.
     */
    private boolean inUnansweredMessage() {
        return stack.find(frame -> (frame.className().equals("android.app.ActivityThread")
                                && (frame.method().startsWith("handle")
                                        || frame.method().startsWith("perform")))
                        || frame.method().equals("dispatchInputEvent")
                        || frame.className().startsWith("android.app.LoadedApk$ReceiverDispatcher"))
                != null;
    }

    private @Nullable ThreadActivity binderCall() {
        if (top == null || !BinderCall.transacts(top)) {
            return null;
        }
        BinderCall call = BinderCall.madeBy(stack);
        return call == null
                ? new ThreadActivity(ThreadActivity.Type.BINDER, "waiting for a binder call", true, top.quote())
                : new ThreadActivity(
                        ThreadActivity.Type.BINDER, "waiting for the binder call " + call.label(), true, call.quote());
    }

    private @Nullable ThreadActivity parked() {
        ThreadActivity parked = top == null ? null : Signature.firstIn(Signatures.PARKED, List.of(top));
        if (parked == null) {
            return null;
        }
        ThreadActivity reason = Signature.firstIn(Signatures.PARKED_FOR, stack.calledByApp());
        return reason != null ? reason : parked;
    }

    private @Nullable ThreadActivity nativeCall() {
        if (pausedForDump()) {
            return null;
        }
        ThreadActivity call = Signature.firstIn(Signatures.NATIVE_CALLS, natives);
        if (call != null) {
            return call;
        }
        ThreadActivity guess =
                Signature.firstIn(Signatures.AMBIGUOUS_NATIVE_CALLS, natives.subList(0, Math.min(2, natives.size())));
        return guess == null
                ? null
                : new ThreadActivity(guess.type(), guess.phrase(), uninterruptible(), guess.quote());
    }

    private @Nullable ThreadActivity asleep() {
        if (uninterruptible()) {
            return new ThreadActivity(
                    ThreadActivity.Type.DISK, "blocked in the kernel, as when it waits for storage", false, topQuote());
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
            return new ThreadActivity(
                    ThreadActivity.Type.LOCK, "waiting for another thread to initialise a class", true, top.quote());
        }
        return waits ? new ThreadActivity(ThreadActivity.Type.WAIT, "waiting", true, thread.quote()) : null;
    }

    private @Nullable ThreadActivity inKnownNativeMethod() {
        if (top == null || runnable() || pausedForDump()) {
            return null;
        }
        ThreadActivity usual = Signature.firstIn(Signatures.USUAL_NATIVE_WAITS, List.of(top));
        if (usual != null && inNativeMethod()) {
            return new ThreadActivity(usual.type(), usual.phrase(), false, usual.quote());
        }
        return Signature.firstIn(Signatures.COMPUTING, List.of(top));
    }

    /** Without native frames, the kernel's state could be that of a thread held for the dump. */
    private @Nullable ThreadActivity blockedInNativeCode() {
        return "S".equals(thread.kernelState()) && state.equals("native") && !natives.isEmpty() && !pausedForDump()
                ? new ThreadActivity(
                        ThreadActivity.Type.WAIT,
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
