package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.parser.evidence.DebugStore;
import dev.servicescope.internal.replay.diagnosis.stack.ViewWork;
import dev.servicescope.internal.replay.diagnosis.stall.RecentCallbacks;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Kind;

/** What to change when the main thread computed, or made a blocking call. */
public final class MainThreadAdvice {
    private MainThreadAdvice() {}

    public static String forComputing(Stall stall) {
        StuckCode code = StuckCode.of(stall);
        DebugStore.Call timed =
                stall.callbacks() == null ? null : stall.callbacks().dominant();
        return code.unlessMovable()
                .otherwiseWhen(
                        onlySuggested(stall),
                        "The stack ends in native code under " + code.nameOr("its top frame")
                                + ", and does not show whether that computes or waits. Time that call, and if it is slow, make it from a background thread.")
                .otherwiseWhen(
                        code.stack() == null,
                        "Find what is slow "
                                + (timed == null ? "on the main thread" : "in " + RecentCallbacks.label(timed))
                                + " with a trace. Move it to a background thread unless it works on views, or split it into short steps.")
                .otherwise("Move " + code.its("work")
                        + (code.passes(frame -> frame.className().equals("android.app.Activity"))
                                ? " that does not touch views"
                                : "")
                        + " to a background thread (Dispatchers.Default or an Executor), or split it into"
                        + " short steps. If it should be quick, look for a loop that does not end.")
                .text();
    }

    /** The thread was running, but has had too little CPU time in all its life for that to explain the wait. */
    public static String forBriefComputing(Stall stall) {
        return "Most of the wait went to something that this stack does not show, such as an earlier blocking call or a busy device, so record a trace first. The rest holds only if the trace shows this code to be slow. "
                + forComputing(stall);
    }

    public static String forDisk(Stall stall) {
        StuckCode code = StuckCode.of(stall);
        if (stall.thread() != null && !stall.thread().sample().thread().main()) {
            return "Make " + code.its("query")
                    + " quick: add an index, return fewer rows, and honour the caller's CancellationSignal.";
        }
        return code.unlessMovable()
                .otherwiseWhen(
                        code.passes(frame -> frame.className().equals("dalvik.system.DexFile")
                                || frame.method().equals("nativeLoad")),
                        "Load the code or native library that " + code.nameOr("the app")
                                + " needs only when it is first used, and on a background thread.")
                .otherwiseWhen(
                        onlySuggested(stall),
                        "The stack shows no file call, only a wait in the kernel or in native code under "
                                + code.nameOr("its top frame")
                                + ". That may be storage, a driver, or code being paged in on a device that is short of memory. A trace tells which, so record one before changing the code.")
                .otherwise("Move " + code.its("file or database work")
                        + " to a background thread (Dispatchers.IO or an Executor). StrictMode's"
                        + " detectDiskReads() and detectDiskWrites() find the rest in a debug build.")
                .when(
                        code.passes(frame -> frame.method().equals("waitForConnection")),
                        "Keep other threads' transactions short, since they hold the connection.")
                .text();
    }

    private static boolean onlySuggested(Stall stall) {
        StuckThread thread = stall.caught();
        return thread != null && !thread.activity().certain();
    }

    public static String forNetwork(Stall stall) {
        StuckCode code = StuckCode.of(stall);
        return code.unlessMovable()
                .otherwise("Move " + code.its("network call")
                        + " to a background thread or WorkManager, and give it a timeout.")
                .when(
                        code.editable()
                                && code.passes(frame -> frame.className().startsWith("java.net.")),
                        "Remove any StrictMode policy that permits network use on the main thread.")
                .text();
    }

    public static String forBinderCall(Stall stall) {
        StuckCode code = StuckCode.of(stall);
        boolean otherSideShown =
                stall.thread() != null && stall.thread().chain().threads().size() > 1;
        boolean requiredCall = code.passes(frame -> frame.className().equals("android.app.Service")
                && frame.method().equals("startForeground"));
        return new Fix()
                .when(
                        requiredCall,
                        "startForeground() is a call into system_server, which was slow to answer. Keep it first in the service, and do not repeat it for each update of the notification.")
                .otherwiseWhen(
                        code.platformOnly() || code.views() == ViewWork.CALLS_VIEWS,
                        "Android makes this call itself on the main thread, so the app cannot move it. The delay is in the other process"
                                + (otherSideShown ? "." : ", whose threads a bugreport shows."))
                .otherwise(code.unlessMovable()
                        .otherwise("Make " + code.its("call")
                                + " from a background thread, or cache its result. A binder call takes as long as"
                                + " the other process does, even one that is usually instant.")
                        .text())
                .text();
    }

    public static String forPreferences(Stall stall) {
        return new Fix()
                .when(
                        StuckCode.of(stall).passes(frame -> frame.className().equals("android.app.QueuedWork")),
                        "apply() only defers the write: Android waits for it on the main thread when a service starts or stops and when an activity"
                                + " stops. Write less and less often, use commit() on a background thread, or move to DataStore. The writer may be a library.")
                .otherwise(
                        "The first read waits until the whole file is parsed. Keep the file small, open it early on a background thread, or move to DataStore.")
                .text();
    }

    public static String forStartUp(Stall stall) {
        StuckCode code = StuckCode.of(stall);
        boolean provider = code.passes(frame -> frame.method().equals("installProvider"));
        return new Fix()
                .when(
                        code.platformOnly(),
                        "No frame on this stack is the app's: Android was still loading it. Ship less code and fewer providers, add a Baseline"
                                + " Profile, and check whether the device was overloaded.")
                .otherwiseWhen(
                        code.libraryOnly(),
                        code.nameOr("")
                                + " is a library's code, which the app cannot edit. Update the library, and see whether it can be started later."
                                + (provider
                                        ? " It runs as a content provider, in every start of the process; if the app can do without that provider, take it out of the merged manifest with tools:node=\"remove\"."
                                        : ""))
                .otherwiseWhen(
                        code.injecting() || code.views() != ViewWork.NONE,
                        code.unlessMovable().text())
                .otherwiseWhen(
                        code.passes(frame -> frame.className().equals("android.os.MessageQueue")),
                        "Do not hold start-up in the message loop of " + code.nameOr("the app")
                                + ". Return at once, do the work on a background thread, and let the components wait for its result.")
                .otherwise("Take " + (code.stack() == null ? "slow work" : code.its("work"))
                        + " out of the app's start-up: do it on first use, or on a background thread. The Application"
                        + " class and the content providers run before any other component of the process.")
                .when(
                        stall.kind() == Kind.FGS_NOT_STARTED,
                        "Up to Android 14 the startForeground deadline runs during start-up; calling it earlier in the service cannot help.")
                .text();
    }

    public static String forWebViewStart(Stall stall) {
        StuckCode code = StuckCode.of(stall);
        return new Fix()
                .from(KnownLibraries.ofClass(LibraryNote.Topic.MAIN_THREAD_WAIT, "android.webkit.WebView"))
                .when(
                        code.passes(frame -> frame.method().equals("getDefaultUserAgent")),
                        "WebSettings.getDefaultUserAgent() starts it too, so store its result.")
                .when(
                        code.passes(frame -> frame.method().equals("handleBindApplication")),
                        "Above all, keep it out of the app's start-up, which also runs for services and receivers.")
                .text();
    }

    /** What the kind of deadline adds, where the thread was in the very callback that the system waited for. */
    public static String forDeadline(Stall stall) {
        StuckCode code = StuckCode.of(stall);
        return switch (stall.kind().awaited()) {
            case START_FOREGROUND -> StartForegroundAdvice.forLateCall(stall);
            case BROADCAST, UNSTATED ->
                code.editable() && code.passes(frame -> frame.method().equals("onReceive"))
                        ? "From a receiver, hand long work to WorkManager: goAsync() frees the main thread but does not extend the deadline."
                        : "";
            case JOB ->
                code.editable()
                                && code.passes(frame -> frame.method().equals("onStartJob")
                                        || frame.method().equals("onStopJob"))
                        ? "onStartJob and onStopJob run on the main thread and must return at once."
                        : "";
            case SERVICE_CALLBACK, INPUT, PROVIDER, STARTUP -> "";
        };
    }
}
