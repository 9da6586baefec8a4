package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;

/**
 * Thread dumps taken together. As evidence of its own it was taken with no ANR, like VM TRACES JUST NOW.
 *
 * @param processes in the dump's order; in an ANR's file the first is the ANR'd process
 * @param transactions the kernel's binder calls in flight at about that time
 */
public record StackSnapshot(Origin origin, List<ProcessStacks> processes, List<BinderTransaction> transactions)
        implements Evidence {
    /** Thread ids are the kernel's; {@code toTid} is 0 while no thread has taken the call. */
    public record BinderTransaction(int fromPid, int fromTid, int toPid, int toTid, Quote quote) {}
}
