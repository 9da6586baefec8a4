package dev.servicescope.internal.replay.diagnosis.cause;

import dev.servicescope.internal.replay.diagnosis.advice.MainThreadAdvice;
import dev.servicescope.internal.replay.diagnosis.stack.ThreadActivity;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.finding.Cause;
import org.jspecify.annotations.Nullable;

/** The stuck thread used the network. */
final class NetworkIo implements Rule {
    @Override
    public @Nullable Argument weigh(Stall stall) {
        Argument argument =
                StuckOn.of(stall, Cause.NETWORK_IO, ThreadActivity.Type.NETWORK, null, "waited for the network");
        return argument == null ? null : argument.fixedBy(MainThreadAdvice.forNetwork(stall));
    }
}
