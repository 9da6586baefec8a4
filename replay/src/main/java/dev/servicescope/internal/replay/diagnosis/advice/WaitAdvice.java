package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.replay.diagnosis.stack.AwaitedThread;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ViewWork;
import dev.servicescope.internal.replay.diagnosis.stack.WaitChain;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to change when the main thread waited for another thread. */
public final class WaitAdvice {
    private WaitAdvice() {}

    public static String forDeadlock(WaitChain chain, boolean acrossProcesses) {
        List<StuckCode> cycle = chain.threads().stream()
                .skip(chain.cycleStart())
                .map(thread -> new StuckCode(thread.stack()))
                .toList();
        boolean editable = cycle.stream().anyMatch(StuckCode::editable);
        return new Fix()
                .from(editable ? null : libraryNote(cycle.get(0)))
                .otherwiseWhen(
                        !editable,
                        "None of these threads is in the app's code, so the deadlock is a library's or Android's. Update the library, and send this report to whoever makes that code.")
                .otherwiseWhen(
                        acrossProcesses,
                        "Never hold a lock across a binder call: copy what you need, release the lock, then call. Declare callbacks oneway.")
                .otherwiseWhen(
                        cycle.stream()
                                .anyMatch(code ->
                                        code.passes(frame -> frame.method().equals("<clinit>"))),
                        "A static initialiser holds its class's lock. Keep locks, waits and other classes that may be initialising out of it, and make those values on first use.")
                .otherwise(
                        "Take these locks in one order everywhere, or guard both with a single lock. Do not wait for another thread, or call out to other code, while holding one.")
                .text();
    }

    public static String forLock(Stall stall) {
        StuckCode waiter = StuckCode.of(stall);
        StuckCode holder = holderIn(stall);
        boolean movable = waiter.unlessMovable().text().isEmpty();
        boolean holderEditable = holder.editable() && (holder.stack() != null || waiter.editable());
        if (holder.stack() == null && waiter.platformOnly()) {
            return "The main thread is in Android's own code, so the fault is with the thread that holds the lock, which the capture does not show. Find that thread in a dump of all threads, and shorten what it does under the lock.";
        }
        return new Fix()
                .when(
                        holderEditable && holder.passes(frame -> frame.method().equals("<clinit>")),
                        "Take " + holder.its("slow work")
                                + " out of the static initialiser, for which every other user of the class must wait.")
                .otherwiseWhen(
                        holderEditable,
                        "Do " + (holder.stack() == null ? "the holder's slow work" : holder.its("slow work"))
                                + " outside the lock, and take the lock only to publish the result.")
                .when(
                        movable,
                        (holderEditable ? "Or move " : "The holder is not the app's code, so move ")
                                + waiter.its("call") + " off the main thread.")
                .from(holderEditable || movable ? null : libraryNote(waiter))
                .otherwise(waiter.unlessMovable().text())
                .text();
    }

    private static StuckCode holderIn(Stall stall) {
        StuckThread thread = stall.caught();
        MeasuredTime waited = stall.spentOn(MeasuredTime.Use.LOCK);
        return thread != null && thread.chain().threads().size() > 1
                ? new StuckCode(thread.chain().lastHolder().stack())
                : StuckCode.at(waited == null ? null : waited.holderFrame(), stall);
    }

    public static String forSleep(Stall stall) {
        StuckCode code = StuckCode.of(stall);
        return (code.editable() ? new Fix() : code.unlessMovable())
                .otherwise(
                        "Replace " + code.its("sleep")
                                + " with Handler.postDelayed or a coroutine's delay(), or move the work to a background thread.")
                .text();
    }

    public static String forWait(Stall stall) {
        StuckCode code = StuckCode.of(stall);
        StuckThread thread = stall.caught();
        AwaitedThread known = thread == null ? null : AwaitedThread.by(thread.sample());
        if (thread != null && known != null) {
            return forKnownWait(
                    known,
                    code,
                    new StuckCode(
                            thread.culprit().equals(thread.sample())
                                    ? null
                                    : thread.culprit().stack()));
        }
        return new Fix()
                .from(code.libraryOnly() ? libraryNote(code) : null)
                .otherwiseWhen(
                        code.passes(frame -> frame.className().equals("android.os.MessageQueue")) && code.editable(),
                        "Remove " + code.its("nested message loop") + ": return at once, and continue in a callback.")
                .otherwise((code.editable() && code.views() != ViewWork.CALLS_VIEWS ? new Fix() : code.unlessMovable())
                        .otherwiseWhen(
                                code.passes(frame -> frame.method().equals("acquireProvider")),
                                "Use the content provider from a background thread in " + code.nameOr("the app")
                                        + ": the first call waits until the provider's process has started.")
                        .otherwiseWhen(
                                code.stack() != null
                                        && !code.stack().nativeTop().isEmpty()
                                        && !code.passes(
                                                frame -> frame.className().startsWith("java.util.concurrent")
                                                        || frame.className().equals("java.lang.Object")),
                                "The wait is in native code. Make " + code.its("call")
                                        + " from a background thread if that code allows it, or shorten the work that it waits for.")
                        .otherwise(
                                "Remove " + code.its("wait")
                                        + ": return at once, and let the other thread report back through a callback or a coroutine.")
                        .text())
                .text();
    }

    private static String forKnownWait(AwaitedThread known, StuckCode waiter, StuckCode awaited) {
        String start = awaited.stack() != null && awaited.editable() ? " Begin with " + awaited.nameOr("") + "." : "";
        return switch (known) {
            case UNITY ->
                new Fix()
                                .from(KnownLibraries.ofClass(
                                        LibraryNote.Topic.MAIN_THREAD_WAIT, "com.unity3d.player.UnityPlayer"))
                                .text()
                        + start;
            case OPEN_GL ->
                "The main thread must wait for the GL thread when the surface changes or pauses, so the fix is on that thread: keep"
                        + " each frame short, and load assets elsewhere." + start;
            case FINALIZER ->
                "Keep " + awaited.nameOr("finalize()")
                        + " free of anything that blocks, and release resources in close() instead."
                        + (waiter.editable() ? " Do not call System.runFinalization() on the main thread." : "");
            case FLUTTER ->
                "Flutter makes the main thread wait for the engine's threads when its surface changes, and the app cannot move that."
                        + " Update Flutter, and keep the first frames and the Dart code that runs then short.";
            case RENDERER, PREFERENCE_WRITER, PREFERENCE_LOADER -> forRenderThread();
        };
    }

    public static String forRenderThread() {
        return "The main thread must wait for RenderThread, so look at that thread. Draw less in one frame (large bitmaps, blurs, layers); if it"
                + " waits in the graphics driver, the device is at fault.";
    }

    public static String forDebugger(Stall stall) {
        return StuckCode.of(stall).passes(frame -> frame.method().equals("waitForDebugger"))
                ? "Attach a debugger, or stop waiting for one: run `adb shell am clear-debug-app`, turn off \"Wait for debugger\" in Developer"
                        + " options, and remove any call of Debug.waitForDebugger()."
                : "Nothing in the app needs fixing. Resume it in the debugger, or run it without one.";
    }

    /** @param blocked what most of the pool's threads wait for, or are doing */
    public static String forFullBinderPool(Stall stall, @Nullable CallStack blocked) {
        StuckCode server = new StuckCode(blocked);
        StuckCode caller = StuckCode.of(stall);
        return new Fix()
                .always(
                        blocked == null || blocked.blamed() == null
                                ? "The fault is in the process whose binder threads are all taken: a bugreport shows what they wait for."
                                : "The fault is in the process whose binder threads are all taken: its calls must return quickly and must not queue behind "
                                        + server.its("slow work") + ".")
                .when(
                        caller.stack() != null && caller.unlessMovable().text().isEmpty(),
                        "The caller can protect itself by making " + caller.its("call") + " from a background thread.")
                .text();
    }

    /** WebView's row is about its start, which is a cause of its own. */
    private static @Nullable LibraryNote libraryNote(StuckCode code) {
        LibraryNote note = KnownLibraries.find(LibraryNote.Topic.MAIN_THREAD_WAIT, null, code.stack());
        return note == null || note.covers("android.webkit.WebView") ? null : note;
    }
}
