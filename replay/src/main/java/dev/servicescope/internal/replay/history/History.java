package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.BugreportLimit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The past of every service. Safe to query from any thread. */
public interface History {
    /** In order of first event; a service's id is its index. */
    List<ServiceLife> services();

    /** The events of all services in time order; an event's step is its index. */
    List<ServiceEvent> events();

    /** In order of first sign. */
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

    /** The processes known to be alive at a moment. A life includes the millisecond of its death. */
    List<ProcessState> processesAt(Moment time);

    /** The processes that were killed to free memory between two moments, in order of death. */
    List<ProcessLife> killedForMemory(Moment from, Moment to);

    /** Whether the app had just been force-stopped, or one of its processes had just died or crashed. */
    boolean appWasEnding(String packageName, Moment time);

    /** The end of the bugreport's time beyond which a moment lies; null within it, and with no bugreport. */
    @Nullable
    BugreportLimit limitPassedAt(Moment time);

    DumpedFacts dumped();
}
