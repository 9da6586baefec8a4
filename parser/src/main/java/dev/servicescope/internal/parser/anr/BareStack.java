package dev.servicescope.internal.parser.anr;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.parser.reader.LineValues;
import java.util.List;
import java.util.Set;

/** Tells from its frames alone whether a stack with no title is a crash's or a thread's. */
final class BareStack {
    private static final Set<String> WAITS = Set.of(
            "nativePollOnce",
            "park",
            "parkNanos",
            "wait",
            "await",
            "awaitDone",
            "awaitLoadedLocked",
            "waitToFinish",
            "processPendingWork",
            "sleep",
            "transactNative",
            "nSyncAndDrawFrame",
            "fsync");

    private BareStack() {}

    static boolean isMainThread(ThreadStack thread) {
        for (Frame frame : thread.frames()) {
            if (frame instanceof Frame.Java java
                    && (java.className().startsWith("android.app.ActivityThread")
                            || java.className().equals("com.android.internal.os.ZygoteInit"))) {
                return true;
            }
        }
        return false;
    }

    /** An exception's stack shows no locks and no native frames, and hardly ever ends in a wait. */
    static boolean isFromDump(ThreadStack thread) {
        List<Frame> frames = thread.frames();
        return !frames.isEmpty()
                && (!(frames.get(0) instanceof Frame.Java top)
                        || WAITS.contains(top.method())
                        || frames.stream()
                                .anyMatch(frame -> frame instanceof Frame.Java java
                                        && !java.locks().isEmpty()));
    }

    /** Whether a stack that begins with this frame is that of a crash which the system server asked for. */
    static boolean isRequestedCrash(Frame.Java top) {
        return top.className().startsWith("android.app.ActivityThread")
                && LineValues.startsWithAny(
                        top.method(), List.of("handleMessage", "throwRemoteService", "generateForegroundService"));
    }
}
