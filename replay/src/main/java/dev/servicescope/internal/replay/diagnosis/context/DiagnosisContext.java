package dev.servicescope.internal.replay.diagnosis.context;

import dev.servicescope.internal.parser.Capture;
import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.MainThreadSign;
import dev.servicescope.internal.parser.evidence.MessageQueueDump;
import dev.servicescope.internal.parser.evidence.StackSnapshot;
import dev.servicescope.internal.parser.evidence.StallEvidence;
import dev.servicescope.internal.parser.evidence.ThrownException;
import dev.servicescope.internal.parser.evidence.TraceEvidence;
import dev.servicescope.internal.replay.diagnosis.mapping.Mapping;
import dev.servicescope.internal.replay.diagnosis.stack.WaitGraph;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.DeadlineLimits;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ProcessLife;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One capture and its history, indexed so that each question costs little. */
public final class DiagnosisContext {

    /** The subject of evidence that is looked up by time alone. */
    public static final String WHOLE_DEVICE = "device";

    private final Capture capture;
    private final History history;
    private final Mapping mapping;
    private final DeadlineLimits limits;

    private final TimeIndex<Evidence> evidence = new TimeIndex<>();
    private final IdentityHashMap<Evidence, Deadline> deadlines = new IdentityHashMap<>();
    private final List<MessageQueueDump> mainQueues = new ArrayList<>();
    private final List<StackSnapshot> undatedStacks = new ArrayList<>();
    private final Map<Integer, List<TraceEvidence.Span>> mainThreads = new HashMap<>();
    private final IdentityHashMap<StackSnapshot, WaitGraph> waitGraphs = new IdentityHashMap<>();

    public DiagnosisContext(Capture capture, History history, Mapping mapping) {
        this.capture = capture;
        this.history = history;
        this.mapping = mapping;
        limits = DeadlineLimits.of(capture.device());
        for (Evidence each : capture.evidence()) {

            Object subject = subjectOf(each);
            if (subject != null) {
                evidence.add(Map.entry(each.getClass(), subject), each.time(), each);
            }
            if (each instanceof MessageQueueDump queue && queue.looper().equals("main")) {
                mainQueues.add(queue);
            } else if (each instanceof StackSnapshot snapshot
                    && !snapshot.time().timed()) {
                undatedStacks.add(snapshot);
            } else if (each instanceof TraceEvidence.MainThread thread) {
                mainThreads
                        .computeIfAbsent(thread.pid(), pid -> new ArrayList<>())
                        .addAll(thread.spans());
            }
        }
        for (Deadline deadline : history.deadlines()) {
            deadline.reports().forEach(report -> deadlines.put(report, deadline));
        }
    }

    private static @Nullable Object subjectOf(Evidence evidence) {
        if (evidence instanceof MainThreadSign sign) {
            return sign.pid();
        } else if (evidence instanceof ThrownException thrown) {
            return thrown.pid();
        } else if (evidence instanceof StallEvidence.MainLooperEnded ended) {
            return ended.pid();
        } else if (evidence instanceof StallEvidence.BinderPoolStarved
                || evidence instanceof StallEvidence.FocusChanged) {
            return WHOLE_DEVICE;
        } else if (evidence instanceof TraceEvidence.Callback callback) {
            return callback.pid();
        }
        return evidence instanceof TraceEvidence.AppStart start ? start.pid() : null;
    }

    public Capture capture() {
        return capture;
    }

    public History history() {
        return history;
    }

    public DeadlineLimits limits() {
        return limits;
    }

    public Mapping mapping() {
        return mapping;
    }

    /**
     * The evidence of one type about one subject, in time order.
     *
     * @param subject a pid, or {@link #WHOLE_DEVICE}
     */
    public <T extends Evidence> List<T> about(@Nullable Object subject, Class<T> type, Window window) {
        return subject == null ? List.of() : under(Map.entry(type, subject), type, window);
    }

    private <T extends Evidence> List<T> under(Object key, Class<T> type, Window window) {
        return evidence.between(key, window.from(), window.to()).stream()
                .map(type::cast)
                .toList();
    }

    /** The deadline whose miss a line, an ANR or a crash reports. */
    public @Nullable Deadline missedIn(Evidence report) {
        return deadlines.get(report);
    }

    public @Nullable Component serviceOf(Deadline deadline) {
        return history.services().get(deadline.serviceId()).component();
    }

    public @Nullable ProcessLife process(@Nullable Integer pid, Moment time) {
        return pid == null ? null : history.processAt(pid, time);
    }

    /** The system's name for a process, else the one in Android Studio's package column. */
    public @Nullable String nameOf(int pid, Moment time) {
        ProcessLife life = history.processAt(pid, time);
        if (life != null && life.name() != null) {
            return life.name();
        }
        return capture.linesOf(pid, time, time, 1).stream()
                .map(line -> line.header() == null ? null : line.header().process())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** What a trace shows of a main thread, from the span in progress when the window opens. */
    public List<TraceEvidence.Span> mainThread(@Nullable Integer pid, Window window) {
        List<TraceEvidence.Span> spans = pid == null ? List.of() : mainThreads.getOrDefault(pid, List.of());
        return spans.subList(Math.max(0, firstAfter(spans, window.from()) - 1), firstAfter(spans, window.to()));
    }

    private static int firstAfter(List<TraceEvidence.Span> spans, Moment time) {
        return BinarySearch.countThrough(spans, TraceEvidence.Span::start, time);
    }

    /** The first dump of a process's main queue in a window. One that was pasted with no pid and no time fits any. */
    public @Nullable MessageQueueDump mainQueue(@Nullable Integer pid, Window window) {
        return mainQueues.stream()
                .filter(queue -> (queue.time().timed() && window.to().timed())
                        ? pid != null
                                && pid.equals(queue.pid())
                                && queue.time().compareTo(window.from()) >= 0
                                && queue.time().compareTo(window.to()) <= 0
                        : pid == null || queue.pid() == null || pid.equals(queue.pid()))
                .findFirst()
                .orElse(null);
    }

    public List<StackSnapshot> undatedStacks() {
        return undatedStacks;
    }

    public WaitGraph waitsIn(StackSnapshot snapshot) {
        return waitGraphs.computeIfAbsent(snapshot, absent -> new WaitGraph(snapshot, mapping));
    }
}
