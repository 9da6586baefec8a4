package dev.servicescope.internal.replay.diagnosis.code.service;

import dev.servicescope.internal.replay.diagnosis.code.flow.SentIntent;
import dev.servicescope.internal.replay.diagnosis.code.flow.Value;
import dev.servicescope.internal.replay.diagnosis.code.start.Start;
import dev.servicescope.internal.replay.finding.CodeVerdict;
import java.util.List;

/**
 * One intent, and what a service does with it.
 *
 * @param starts those that send it; none for an intent that is only assumed
 */
public record Delivery(SentIntent intent, List<Start> starts, Paths paths, CodeVerdict.Reach reach) {
    /** {@code the action "stop"}, or {@code the intent} where it has no known one. */
    public String label() {
        return intent.action() instanceof Value.Text action ? "the action \"" + action.value() + '"' : "the intent";
    }

    /** Whether every path ends in stopSelf. */
    public boolean alwaysStops() {
        return reach == CodeVerdict.Reach.NEVER && paths.misses().stream().allMatch(miss -> miss.stop() != null);
    }
}
