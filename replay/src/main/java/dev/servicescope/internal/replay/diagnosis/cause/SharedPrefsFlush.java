package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.advice.MainThreadAdvice;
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
        return StuckOn.followed(argument, stall, ThreadActivity.Type.PREFERENCES, StuckOn.HELD_UP_BY)
                .through(Mechanism.PREFERENCES_PENDING)
                .fixedBy(MainThreadAdvice.forPreferences(stall));
    }
}
