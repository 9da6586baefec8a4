package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.AnrReport;
import dev.servicescope.internal.parser.evidence.DebugStore;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.Origin;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ProcessStacks;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replays the service callbacks that the Debug Store of a thread dump remembers, each at its own moment. */
final class DebugStoreHandler {
    /** A callback when it began, or one that is still queued when it was sent. */
    record Remembered(Moment time, int pid, @Nullable String process, String callback, DebugStore.Call call)
            implements ReplayOrder.Step {
        @Override
        public Quote quote() {
            return call.quote();
        }
    }

    private final ReplayContext context;
    private final TraceHandler traces;

    DebugStoreHandler(ReplayContext context, TraceHandler traces) {
        this.context = context;
        this.traces = traces;
    }

    /** A later dump of a process repeats a callback, and may know its end. A trace of the process knows more than either. */
    static List<Remembered> in(List<Evidence> evidence) {
        Map<String, Remembered> steps = new LinkedHashMap<>();
        Map<Integer, Moment> launches = new HashMap<>();
        Set<Integer> traced = new HashSet<>();
        for (Evidence each : evidence) {
            if (each instanceof TraceEvidence.Callback callback) {
                traced.add(callback.pid());
            } else if (each instanceof ProcessEvidence.Started started) {
                launches.put(started.pid(), started.time());
            }
            StackSnapshot dump =
                    each instanceof AnrReport anr ? anr.stacks() : each instanceof StackSnapshot alone ? alone : null;
            for (ProcessStacks process : dump == null ? List.<ProcessStacks>of() : dump.processes()) {
                remember(process, launches.get(process.pid()), steps);
            }
        }
        return steps.values().stream()
                .filter(step -> !traced.contains(step.pid()))
                .toList();
    }

    private static void remember(ProcessStacks process, @Nullable Moment launch, Map<String, Remembered> steps) {
        DebugStore store = process.debugStore();
        Integer pid = process.pid();
        if (store == null || pid == null || !process.time().timed()) {
            return;
        }
        for (DebugStore.Call call : store.calls()) {
            String callback = call.serviceCallback();
            Long uptime = call.beganMs() != null ? call.beganMs() : call.queuedMs();
            if (callback != null && uptime != null) {
                Moment time = Moment.later(launch, process.time().plusMillis(uptime - store.nowMs()));
                String key = pid + " " + callback + " ";
                steps.remove(key + call.component() + " sent " + call.queuedMs());
                key += call.queued() ? call.component() + " sent " + uptime : uptime;
                Remembered known = steps.get(key);
                if (known == null || call.component() != null || known.call.component() == null) {
                    steps.put(key, new Remembered(time, pid, process.process(), callback, call));
                }
            }
        }
    }

    void apply(Remembered step) {
        DebugStore.Call call = step.call();
        Long began = call.beganMs();
        Component service = call.component();
        if (began == null) {
            if (service != null) {
                TrackedProcess host = context.hosts.meant(step.pid(), step.process(), context.now());
                TrackedService track = context.track(ServiceName.of(service), host.name);
                String why = step.callback() + " is sent to " + host.label()
                        + ", and is still in its queue at the thread dump.";
                context.host(track, host, context.recorder.observe(track, EventType.SEEN, why).point, Certainty.SEEN);
            }
            return;
        }
        Long ended = call.endedMs();
        Long queued = call.queuedMs();
        TraceEvidence.Callback callback = new TraceEvidence.Callback(
                new Origin(step.time(), step.quote(), step.pid(), step.pid()),
                step.pid(),
                step.process(),
                step.callback(),
                service,
                null,
                ended == null ? null : (ended - began) * 1_000,
                queued == null ? null : (began - queued) * 1_000);
        traces.ran(callback);
    }
}
