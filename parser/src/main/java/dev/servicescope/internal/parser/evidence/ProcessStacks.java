package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The threads of one process. Empty when the dump names the process but could not read them. */
public record ProcessStacks(
        @Nullable Integer pid,
        @Nullable String process,
        Moment time,
        List<ThreadStack> threads,
        @Nullable DebugStore debugStore,
        Quote quote) {
    public @Nullable ThreadStack mainThread() {
        return threads.stream().filter(ThreadStack::main).findFirst().orElse(null);
    }
}
