package dev.servicescope.internal.replay.diagnosis.advice;

import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import org.jspecify.annotations.Nullable;

/** What to change when the main thread was not stuck in any code, yet the system got no answer. */
public final class IdleThreadAdvice {
    private IdleThreadAdvice() {}

    public static String forCrash(boolean handlerReturned) {
        return "Fix the crash: the ANR only follows from it. "
                + (handlerReturned
                        ? "Then make the app's uncaught-exception handler pass every exception on to the previous handler, even when it fails itself, so that the process ends and the crash is logged."
                        : "Then keep uncaught-exception handlers short: write the report to disk, send it at the next start, and always pass the exception on to the previous handler.");
    }

    public static String forSyncBarrier() {
        return "Look for a view that is changed from a background thread, with invalidate(), requestLayout() or setText(): two threads that"
                + " schedule a frame at once leave a barrier behind. Make those calls on the main thread, or use postInvalidate().";
    }

    /** @param worker the thread that was doing the receiver's work, where the dump shows it */
    public static String forAsyncReceiver(@Nullable CallStack worker) {
        StuckCode code = new StuckCode(worker);
        return new Fix()
                .when(
                        code.passes(frame -> frame.method().equals("onMessageReceived")),
                        "Firebase Messaging keeps the broadcast open until onMessageReceived returns. Hand "
                                + code.its("work") + " to WorkManager.")
                .otherwiseWhen(code.libraryOnly(), code.unlessMovable().text())
                .otherwise(
                        "A broadcast's deadline runs until PendingResult.finish() is called, on whichever thread the work is. Hand "
                                + code.its("work")
                                + " to WorkManager, or give it a timeout of a few seconds, and call finish() in a finally block.")
                .text();
    }

    /** @param failedLaunch the process that was to take the focus, and died */
    public static String forNoFocusedWindow(@Nullable String failedLaunch) {
        return failedLaunch != null
                ? "Nothing in this app needs fixing. Find out why " + failedLaunch + " ended before it showed a window."
                : "Check that the activity draws its first frame soon, with no splash condition or OnPreDrawListener holding it back, and that its"
                        + " window can take the focus (no FLAG_NOT_FOCUSABLE). If both hold, the focus was lost in the system or to another app,"
                        + " which the input_focus lines of `adb logcat -b events` show.";
    }
}
