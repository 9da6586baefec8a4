package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The past of every service. Safe to query from any thread. */
public interface History {
    /** In order of first event; a service's id is its index. */
    List<ServiceLife> services();

    /** The events of all services in time order; an event's step is its index. */
    List<ServiceEvent> events();

    List<ProcessLife> processes();

    /** In order of arming, or of ending where the arming is unknown. */
    List<Deadline> deadlines();

    List<Divergence> divergences();

    /** The process that had this pid at that moment, else the nearest one that had it. */
    @Nullable
    ProcessLife processAt(int pid, Moment time);

    /** When the last services dump was taken, else the end of the capture; null when there is nothing to date. */
    @Nullable
    Moment defaultMoment();

    /** The last step at or before a moment; -1 before the first. */
    int stepAt(Moment time);

    /** The records alive at a moment. */
    List<ServiceState> stateAt(Moment time);

    /** The records alive just after one event, which tells apart events that share a moment. */
    List<ServiceState> stateAfter(int step);
}
