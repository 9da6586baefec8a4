package dev.servicescope.internal.parser.text.report;

import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.parser.text.scan.Scan;
import java.util.List;
import java.util.Set;

/** What frames say of themselves when no title says what they are. */
final class BareStack {
    private static final Set<String> WAITS =
            Set.of("nativePollOnce", "park", "wait", "sleep", "transactNative", "nSyncAndDrawFrame", "fsync");

    private BareStack() {}

    static boolean isMainThread(ThreadStack thread) {
        for (Frame frame : thread.frames()) {
            if (frame instanceof Frame.Java java && java.className().startsWith("android.app.ActivityThread")) {
                return true;
            }
        }
        return false;
    }

    /** Whether the thread was caught waiting, as in an ANR's dump and hardly ever in an exception's stack. */
    static boolean isWaiting(ThreadStack thread) {
        for (Frame frame : thread.frames()) {
            if (frame instanceof Frame.Java java) {
                return WAITS.contains(java.method())
                        || java.locks().stream().anyMatch(lock -> lock.use() != Frame.Use.LOCKED);
            }
        }
        return false;
    }

    /** Whether a stack that begins with this frame is that of a crash which the system server asked for. */
    static boolean isRequestedCrash(Frame.Java top) {
        return top.className().startsWith("android.app.ActivityThread")
                && Scan.startsWithAny(
                        top.method(), List.of("handleMessage", "throwRemoteService", "generateForegroundService"));
    }
}
