package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.evidence.ProcessList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A process that is alive at one moment.
 *
 * @param basis observed where lines show it alive both up to that moment and from it on
 * @param chain why it is alive, from the last process list up to that moment: its own entry, then that of the client
 *     that keeps it, then that client's, and so on. Empty where no list has it
 */
public record ProcessState(ProcessLife life, Basis basis, List<ProcessList.Entry> chain) {
    public @Nullable String reason() {
        return chain.isEmpty() ? null : chain.get(0).reason();
    }

    public ProcessList.@Nullable Client keptBy() {
        return chain.isEmpty() ? null : chain.get(0).client();
    }
}
