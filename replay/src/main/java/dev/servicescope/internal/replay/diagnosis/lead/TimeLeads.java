package dev.servicescope.internal.replay.diagnosis.lead;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.DebugStore;
import dev.servicescope.internal.parser.evidence.Frame;
import dev.servicescope.internal.parser.evidence.MessageQueueDump;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.SystemLoad;
import dev.servicescope.internal.parser.evidence.ThreadStack;
import dev.servicescope.internal.replay.diagnosis.stack.CallStack;
import dev.servicescope.internal.replay.diagnosis.stack.ShortNames;
import dev.servicescope.internal.replay.diagnosis.stall.MeasuredTime;
import dev.servicescope.internal.replay.diagnosis.stall.RecentCallbacks;
import dev.servicescope.internal.replay.diagnosis.stall.Stall;
import dev.servicescope.internal.replay.finding.Kind;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Leads in what the capture shows of the time around an unexplained stall. */
final class TimeLeads {
    private static final long LATE_MESSAGE_MS = 2_000;
    private static final int FLOOD = 50;

    private TimeLeads() {}

    static List<Lead> in(Stall stall) {
        return Stream.of(
                        answeredInTime(stall),
                        overdueMessages(stall),
                        partlyMeasured(stall),
                        coldStart(stall),
                        undatedStack(stall),
                        troubledDevice(stall))
                .flatMap(Stream::ofNullable)
                .toList();
    }

    private static @Nullable Lead answeredInTime(Stall stall) {
        RecentCallbacks callbacks = stall.kind() == Kind.ANR_SERVICE ? stall.callbacks() : null;
        DebugStore.Call last = callbacks == null
                ? null
                : callbacks.lastReturned(stall.subject().component());
        return callbacks == null || last == null
                ? null
                : new Lead(
                        "the app's Debug Store shows that the service's last callback, " + last.serviceCallback()
                                + ", returned "
                                + Durations.of(Objects.requireNonNull(last.endedMs()) - callbacks.fromMs())
                                + " into the wait, so the system was probably late in taking the answer",
                        last.quote(),
                        "");
    }

    private static @Nullable Lead overdueMessages(Stall stall) {
        MessageQueueDump queue = stall.queue();
        List<MessageQueueDump.Message> overdue = queue == null ? List.of() : queue.overdue();
        if (overdue.isEmpty() || -overdue.get(0).dueInMs() < LATE_MESSAGE_MS) {
            return null;
        }
        Map<String, Long> bySender = overdue.stream()
                .collect(Collectors.groupingBy(
                        message -> Objects.requireNonNullElse(
                                message.callback(), Objects.requireNonNullElse(message.target(), "")),
                        TreeMap::new,
                        Collectors.counting()));
        Map.Entry<String, Long> most = Collections.max(bySender.entrySet(), Map.Entry.comparingByValue());
        boolean flood = most.getValue() >= FLOOD;
        return new Lead(
                "the main thread's queue was " + Durations.of(-overdue.get(0).dueInMs()) + " behind"
                        + (flood ? ", with " + most.getValue() + " messages waiting for " + most.getKey() : ""),
                overdue.get(0).quote(),
                flood ? "Post fewer of those messages: remove a pending one before posting the next." : "");
    }

    private static @Nullable Lead partlyMeasured(Stall stall) {
        MeasuredTime most = stall.spent().isEmpty() ? null : stall.spent().get(0);
        return most == null
                        || most.use() == MeasuredTime.Use.IDLE
                        || most.millis() * 10 < stall.window().millis()
                        || stall.mostlySpent() != null
                        || answeredInTime(stall) != null
                ? null
                : new Lead(
                        most.source().label() + " shows the main thread " + most.phrase() + " for "
                                + stall.shareOf(most.millis()),
                        most.quote(),
                        "");
    }

    private static @Nullable Lead coldStart(Stall stall) {
        ProcessLife life =
                stall.context().process(stall.subject().pid(), stall.timer().end());
        Moment launched = life == null ? null : life.started();
        Long age = launched == null ? null : stall.timer().end().millisSince(launched);
        return life == null
                        || life.evidence().isEmpty()
                        || age == null
                        || age < 0
                        || age > stall.window().millis() * 3 / 2
                        || stall.kind() == Kind.ANR_STARTUP
                        || stall.timer().ending() != Deadline.Outcome.EXPIRED
                ? null
                : new Lead(
                        "the process was launched only " + Durations.of(age)
                                + " before the time ran out, so its start-up may have used some of the wait",
                        life.evidence().get(0),
                        "");
    }

    /** A stack that the app logged cannot be tied to the wait once its time and pid are trimmed off. */
    private static @Nullable Lead undatedStack(Stall stall) {
        if (stall.thread() != null || stall.subject().packageName() == null) {
            return null;
        }
        for (StackSnapshot snapshot : stall.context().undatedStacks()) {
            ProcessStacks process = snapshot.processes().get(0);
            ThreadStack main = process.mainThread();
            CallStack stack = main == null
                    ? null
                    : new CallStack(
                            main.frames(),
                            stall.subject().packageName(),
                            stall.context().mapping());
            Frame.Java own = stack == null || stack.blamesLibrary() ? null : stack.blamed();
            if (stack != null && own != null) {
                Frame.Java top = stack.javaFrames().get(0);
                return new Lead(
                        "a stack with no time shows the main thread held up in " + ShortNames.of(own)
                                + (top.equals(own) ? "" : ", inside " + ShortNames.of(top)),
                        own.quote(),
                        "Look first at what " + ShortNames.of(own) + " does on the main thread.");
            }
        }
        return null;
    }

    private static @Nullable Lead troubledDevice(Stall stall) {
        List<SystemLoad.CriticalEvent> others = stall.load().othersInTrouble();
        return others.isEmpty()
                ? null
                : new Lead(
                        "the whole device was in trouble: " + others.size()
                                + " other processes had an ANR or a crash in the five minutes before",
                        others.get(0).quote(),
                        "See whether it also happens on a quiet device before changing the app.");
    }
}
