package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.diagnosis.stall.StuckThread;
import dev.servicescope.internal.replay.finding.Cause;
import dev.servicescope.internal.replay.finding.Mechanism;
import org.jspecify.annotations.Nullable;

/** The framework made the main thread wait for SharedPreferences. */
final class SharedPrefsFlush implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        Argument argument = StuckOn.of(
                stall, Cause.SHARED_PREFS_FLUSH, ThreadActivity.Type.PREFERENCES, null, "waited for SharedPreferences");
        StuckThread thread = stall.caught();
        if (argument == null || thread == null) {
            return null;
        }
        boolean writing =
                thread.sample().stack().find(frame -> frame.className().equals("android.app.QueuedWork")) != null;
        return argument.through(Mechanism.PREFERENCES_PENDING)
                .fixedBy(
                        writing
                                ? "apply() only defers the write: Android waits for it on the main thread when a service starts or stops and"
                                        + " when an activity stops. Write less and less often, use commit() on a background thread, or move to DataStore."
                                : "The first read waits until the whole file is parsed. Keep the file small, open it early on a background thread, or move to DataStore.");
    }
}
