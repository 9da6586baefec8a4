package dev.servicescope.internal.parser.evidence;

import dev.servicescope.internal.parser.capture.Quote;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The messages that wait for one Looper.
 *
 * @param looper its thread's name
 * @param pid null for system_server in a bugreport, and where the dump does not say
 * @param polling the thread is waiting for work; null where the dump does not say
 */
public record MessageQueueDump(
        Origin origin,
        String looper,
        @Nullable Integer pid,
        List<Message> messages,
        @Nullable Boolean polling) implements DumpEvidence {
    /**
     * @param dueInMs negative when overdue
     * @param serviceTimer one of ActivityManager's timers for a service's callback or startForeground
     */
    public record Message(
            long dueInMs,
            boolean barrier,
            @Nullable Integer what,
            @Nullable String target,
            @Nullable String callback,
            boolean serviceTimer,
            Quote quote) {}

    /** Longest overdue first, without barriers. */
    public List<Message> overdue() {
        return messages.stream()
                .filter(message -> message.dueInMs() < 0 && !message.barrier())
                .sorted(Comparator.comparingLong(Message::dueInMs))
                .toList();
    }

    /** The oldest barrier. */
    public @Nullable Message barrier() {
        return messages.stream()
                .filter(Message::barrier)
                .min(Comparator.comparingLong(Message::dueInMs))
                .orElse(null);
    }
}
