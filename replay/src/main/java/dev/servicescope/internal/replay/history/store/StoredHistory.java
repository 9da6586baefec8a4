package dev.servicescope.internal.replay.history.store;

import dev.servicescope.internal.parser.capture.BinarySearch;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.capture.Quote;
import dev.servicescope.internal.parser.evidence.BugreportLimit;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Divergence;
import dev.servicescope.internal.replay.history.DumpedFacts;
import dev.servicescope.internal.replay.history.History;
import dev.servicescope.internal.replay.history.ProcessLife;
import dev.servicescope.internal.replay.history.ProcessState;
import dev.servicescope.internal.replay.history.ServiceEvent;
import dev.servicescope.internal.replay.history.ServiceLife;
import dev.servicescope.internal.replay.history.ServiceState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The result of a replay. Nothing in it changes once it is built. */
public final class StoredHistory implements History {
    /** A {@link Divergence} before services have their ids. */
    public record Contradiction(
            Moment time, @Nullable TrackedService track, String expected, String observed, Quote quote) {}

    private final List<StoredService> stored = new ArrayList<>();
    private final List<Point> eventPoints = new ArrayList<>();
    private final List<ServiceLife> services;
    private final List<ServiceEvent> events;
    private final List<Deadline> deadlines;
    private final List<Divergence> divergences;
    private final ProcessLives processes;
    private final DumpedFacts dumped;
    private final @Nullable Moment defaultMoment;

    public StoredHistory(
            List<TrackedService> written,
            List<Contradiction> contradictions,
            ProcessLives processes,
            DumpedFacts dumped,
            @Nullable Moment defaultMoment) {
        this.dumped = dumped;
        List<TrackedService> tracks = written.stream()
                .filter(track -> !track.entries.isEmpty())
                .sorted(Comparator.comparing(track -> track.entries.get(0).point))
                .toList();
        Map<TrackedService, Integer> ids = new HashMap<>();
        tracks.forEach(track -> ids.put(track, ids.size()));
        this.events = numberEvents(tracks);
        List<List<ServiceEvent>> byService = new ArrayList<>();
        tracks.forEach(track -> byService.add(new ArrayList<>(track.entries.size())));
        events.forEach(event -> byService.get(event.serviceId()).add(event));
        for (TrackedService track : tracks) {
            stored.add(store(stored.size(), track, byService.get(stored.size())));
        }
        this.services = stored.stream().map(StoredService::life).toList();
        this.deadlines = stored.stream()
                .flatMap(service -> service.deadlines().stream())
                .sorted(Comparator.comparingLong(StoredHistory::firstKnownMicros))
                .toList();
        this.divergences = contradictions.stream()
                .map(item -> new Divergence(
                        item.time(), ids.get(item.track()), item.expected(), item.observed(), item.quote()))
                .toList();
        this.processes = processes;
        this.defaultMoment = defaultMoment;
    }

    private List<ServiceEvent> numberEvents(List<TrackedService> tracks) {
        record Owned(TrackedEvent entry, int serviceId) {}
        // Points are numbered as they are made, which is nearly their order in time, and so leaves little to sort.
        List<@Nullable Owned> byAge = new ArrayList<>();
        for (int id = 0; id < tracks.size(); id++) {
            for (TrackedEvent entry : tracks.get(id).entries) {
                while (byAge.size() <= entry.point.order()) {
                    byAge.add(null);
                }
                byAge.set((int) entry.point.order(), new Owned(entry, id));
            }
        }
        List<Owned> all = new ArrayList<>(byAge);
        all.removeIf(Objects::isNull);
        all.sort((one, other) -> one.entry.point.compareTo(other.entry.point));
        List<ServiceEvent> numbered = new ArrayList<>(all.size());
        for (Owned owned : all) {
            TrackedEvent entry = owned.entry();
            eventPoints.add(entry.point);
            numbered.add(new ServiceEvent(
                    numbered.size(),
                    owned.serviceId(),
                    entry.type,
                    entry.point.time(),
                    entry.durationMicros,
                    entry.basis,
                    entry.why,
                    entry.evidence));
        }
        return Collections.unmodifiableList(numbered);
    }

    private static StoredService store(int id, TrackedService track, List<ServiceEvent> events) {
        ServiceLife life = new ServiceLife(
                id,
                track.component,
                track.classTail,
                track.record,
                track.user,
                track.process,
                events.get(0).time(),
                track.isAlive() ? null : endOf(track),
                Collections.unmodifiableList(events),
                Spans.of(track));
        return new StoredService(
                track,
                life,
                track.timers.stream().map(run -> run.toDeadline(id)).toList());
    }

    /** Where the record stops being known, which can be before the line that shows it gone. */
    private static Moment endOf(TrackedService track) {
        Point end = track.last().point;
        List<Series.Change<Boolean>> changes = track.alive.changes();
        for (int index = changes.size() - 1;
                index >= 0 && !Boolean.TRUE.equals(changes.get(index).value());
                index--) {
            end = changes.get(index).from();
        }
        return end.time();
    }

    private static long firstKnownMicros(Deadline deadline) {
        Moment known = deadline.armedAt() != null ? deadline.armedAt() : deadline.endedAt();
        return known == null ? Long.MAX_VALUE : known.micros();
    }

    @Override
    public List<ServiceLife> services() {
        return services;
    }

    @Override
    public List<ServiceEvent> events() {
        return events;
    }

    @Override
    public List<ProcessLife> processes() {
        return processes.all();
    }

    @Override
    public List<Deadline> deadlines() {
        return deadlines;
    }

    @Override
    public List<Divergence> divergences() {
        return divergences;
    }

    @Override
    public @Nullable ProcessLife processAt(int pid, Moment time) {
        return processes.at(pid, time);
    }

    @Override
    public @Nullable Moment defaultMoment() {
        return defaultMoment;
    }

    @Override
    public int stepAt(Moment time) {
        return BinarySearch.countThrough(eventPoints, Function.identity(), Point.through(time)) - 1;
    }

    @Override
    public List<ServiceState> stateAt(Moment time) {
        return stateAt(Point.through(time), time);
    }

    @Override
    public List<ServiceState> stateAfter(int step) {
        if (step < 0 || eventPoints.isEmpty()) {
            return List.of();
        }
        Point point = eventPoints.get(Math.min(step, eventPoints.size() - 1));
        return stateAt(point, point.time());
    }

    private List<ServiceState> stateAt(Point point, Moment now) {
        List<ServiceState> states = new ArrayList<>();
        for (StoredService service : stored) {
            if (service.life().from().compareTo(point.time()) > 0) {
                break;
            }
            ServiceState state = service.stateAt(point, now);
            if (state != null) {
                states.add(state);
            }
        }
        return states;
    }

    @Override
    public List<ProcessState> processesAt(Moment time) {
        return processes.aliveAt(time);
    }

    @Override
    public List<ProcessLife> killedForMemory(Moment from, Moment to) {
        return processes.killedForMemory(from, to);
    }

    @Override
    public boolean appWasEnding(String packageName, Moment time) {
        return processes.endings().covers(packageName, time);
    }

    @Override
    public @Nullable BugreportLimit limitPassedAt(Moment time) {
        return processes.coverage().limitPassedAt(time);
    }

    @Override
    public DumpedFacts dumped() {
        return dumped;
    }
}
