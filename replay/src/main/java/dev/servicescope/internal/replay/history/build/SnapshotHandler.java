package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ColdStart;
import dev.servicescope.internal.parser.evidence.DumpEvidence;
import dev.servicescope.internal.parser.evidence.MessageQueueDump;
import dev.servicescope.internal.parser.evidence.ProcessList;
import dev.servicescope.internal.parser.evidence.ServiceTotals;
import dev.servicescope.internal.replay.history.AppEvent;
import dev.servicescope.internal.replay.history.DumpedFacts;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.ProcessLives;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Replays the dumps that describe one moment or add up many: processes, queues, totals and starts. */
final class SnapshotHandler {
    /** A busy thread always has a message that is a little late. */
    private static final long LATE_MS = 1_000;

    private final ReplayContext context;
    private final TreeSet<Moment> moments = new TreeSet<>();
    private final List<ServiceTotals> totals = new ArrayList<>();
    private final List<ColdStart> coldStarts = new ArrayList<>();
    private final List<MessageQueueDump> queues = new ArrayList<>();

    SnapshotHandler(ReplayContext context) {
        this.context = context;
    }

    void dumpedAt(Moment time) {
        moments.add(time);
    }

    void apply(DumpEvidence evidence) {
        if (evidence instanceof ProcessList list) {
            listed(list);
        } else if (evidence instanceof ServiceTotals service) {
            totals.add(service);
        } else if (evidence instanceof ColdStart start) {
            coldStarts.add(start);
        } else if (evidence instanceof MessageQueueDump queue) {
            queues.add(queue);
        }
    }

    private void listed(ProcessList list) {
        dumpedAt(list.time());
        Map<Integer, ProcessList.Entry> byPid = new HashMap<>();
        list.entries().forEach(entry -> byPid.put(entry.pid(), entry));
        for (ProcessList.Entry entry : list.entries()) {
            TrackedProcess known = context.hosts.running(entry.pid());
            TrackedProcess host = context.hosts.meant(entry.pid(), entry.process(), context.now());
            if (host.ended != null && host.death == null) {
                // Its end was only inferred, and wrongly.
                host = context.hosts.open(entry.pid(), entry.process());
            }
            host.firstQuote = host.equals(known) ? host.firstQuote : entry.quote();
            host.name = entry.process();
            host.user = entry.user();
            host.chain.set(context.recorder.point(), chainFrom(entry, byPid), Certainty.SEEN);
        }
        for (TrackedProcess host : context.hosts.allRunning()) {
            Long quiet = context.now().millisSince(host.lastSign);
            if (list.complete()
                    && !byPid.containsKey(host.pid)
                    && quiet != null
                    && quiet > ProcessHandler.SAME_STEP_MS) {
                context.hosts.end(host, context.now());
            }
        }
    }

    /** Two processes can keep each other, so each is taken once. */
    private static List<ProcessList.Entry> chainFrom(ProcessList.Entry first, Map<Integer, ProcessList.Entry> byPid) {
        Map<Integer, ProcessList.Entry> chain = new LinkedHashMap<>();
        ProcessList.Entry entry = first;
        while (entry != null && chain.putIfAbsent(entry.pid(), entry) == null) {
            entry = entry.client() == null ? null : byPid.get(entry.client().pid());
        }
        return List.copyOf(chain.values());
    }

    /** To be called before the lives are finished. */
    void attachColdStarts() {
        Map<String, TrackedProcess> byIdentity = new HashMap<>();
        context.hosts.all().forEach(host -> byIdentity.put(host.pid + " " + host.name, host));
        for (ColdStart start : coldStarts) {
            TrackedProcess host = byIdentity.get(start.pid() + " " + start.process());
            // The dump lists the newest first, and keeps those of earlier boots.
            if (host != null && host.coldStart == null) {
                host.coldStart = start;
            }
        }
    }

    DumpedFacts finish(ProcessLives lives, List<AppEvent> recorded) {
        List<AppEvent> events = new ArrayList<>(recorded);
        for (MessageQueueDump queue : queues) {
            ProcessLife life = queue.pid() == null ? null : lives.at(queue.pid(), queue.time());
            String trouble = describe(queue);
            if (!trouble.isEmpty()) {
                String unnamed = queue.looper().equals("ActivityManager") ? "system" : "(unnamed)";
                events.add(AppEvent.of(
                        AppEvent.Kind.MESSAGE_QUEUE,
                        life == null || life.name() == null ? unnamed : life.name(),
                        queue.pid(),
                        queue.time(),
                        null,
                        "the queue of thread " + queue.looper() + " has " + trouble,
                        queue.quote()));
            }
        }
        events.sort(Comparator.comparing(AppEvent::from));
        return new DumpedFacts(List.copyOf(moments), List.copyOf(totals), List.copyOf(coldStarts), List.copyOf(events));
    }

    private static String describe(MessageQueueDump queue) {
        List<String> parts = new ArrayList<>();
        MessageQueueDump.Message barrier = queue.barrier();
        if (barrier != null && -barrier.dueInMs() >= LATE_MS) {
            parts.add("a barrier that is " + Durations.of(-barrier.dueInMs()) + " old");
        }
        List<MessageQueueDump.Message> overdue = queue.overdue();
        if (!overdue.isEmpty() && -overdue.get(0).dueInMs() >= LATE_MS) {
            parts.add(overdue.size() + " overdue, the oldest by "
                    + Durations.of(-overdue.get(0).dueInMs()));
        }
        queue.messages().stream()
                .filter(message -> message.serviceTimer() && message.dueInMs() >= 0)
                .forEach(timer -> parts.add("a service's timer due in " + Durations.of(timer.dueInMs())));
        return String.join(", ", parts);
    }
}
