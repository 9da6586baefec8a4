package dev.servicescope.internal.parser.stack;

import dev.servicescope.internal.parser.evidence.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Some consoles can list a stack from its outermost frame. The frame with which a thread begins shows that. */
final class FrameOrder {
    private static final String ZYGOTE = "com.android.internal.os.ZygoteInit";
    private static final Set<String> WORKERS = Set.of("java.lang.Thread", "android.os.HandlerThread");

    /** A caller and the method that it calls, which never calls it. */
    private static final Set<String> CALLS = Set.of(
            "android.app.ActivityThread.main loop",
            "android.os.Looper.loop loopOnce",
            "android.os.Looper.loop dispatchMessage",
            "android.os.Looper.loopOnce dispatchMessage",
            "android.os.Handler.dispatchMessage handleCallback",
            "android.os.Handler.dispatchMessage handleMessage");

    private FrameOrder() {}

    static <F extends Frame> List<F> innermostFirst(List<F> frames) {
        List<F> ordered = new ArrayList<>(frames);
        if (frames.size() > 1
                && (beginsThread(frames.get(0)) || callsNext(frames.get(0), frames.get(1)))
                && !beginsThread(frames.get(frames.size() - 1))
                && frames.get(1) instanceof Frame.Java) {
            Collections.reverse(ordered);
        }
        return List.copyOf(ordered);
    }

    /** For a stack that a reporter cut short of its thread's beginning. */
    private static boolean callsNext(Frame frame, Frame next) {
        return frame instanceof Frame.Java caller
                && next instanceof Frame.Java callee
                && CALLS.contains(caller.className() + "." + caller.method() + " " + callee.method());
    }

    private static boolean beginsThread(Frame frame) {
        return beginsWorker(frame)
                || (frame instanceof Frame.Java java
                        && java.className().equals(ZYGOTE)
                        && java.method().equals("main"));
    }

    static boolean beginsWorker(Frame frame) {
        return frame instanceof Frame.Java java && java.method().equals("run") && WORKERS.contains(java.className());
    }
}
