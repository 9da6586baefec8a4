package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ColdStart;
import dev.servicescope.internal.parser.evidence.ServiceTotals;
import java.util.List;

/**
 * What dumps add to the lives of services and processes.
 *
 * @param moments when the lists of services or processes were taken, in order
 * @param appEvents those of the system's own histories and of the message queues, by beginning; {@link AppLane} has all
 */
public record DumpedFacts(
        List<Moment> moments, List<ServiceTotals> totals, List<ColdStart> coldStarts, List<AppEvent> appEvents) {
    public static final DumpedFacts NONE = new DumpedFacts(List.of(), List.of(), List.of(), List.of());
}
