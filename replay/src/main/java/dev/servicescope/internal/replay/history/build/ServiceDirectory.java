package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the tracked service that a line means, from as much of a name as the line gives. */
final class ServiceDirectory {
    private final List<TrackedService> all = new ArrayList<>();
    private final Map<String, TrackedService> byRecord = new HashMap<>();
    private final Map<Component, List<TrackedService>> byComponent = new HashMap<>();
    private final Map<String, Set<TrackedService>> byPackage = new HashMap<>();
    private final Map<Component, TrackedService> newest = new HashMap<>();
    private final Map<String, TrackedService> recordless = new HashMap<>();
    private final Set<TrackedService> open = new LinkedHashSet<>();

    List<TrackedService> all() {
        return all;
    }

    TrackedService open(ServiceName name, @Nullable String process) {
        TrackedService track = new TrackedService(name);
        track.process = process;
        all.add(track);
        open.add(track);
        file(track, true);
        return track;
    }

    void learn(TrackedService track, ServiceName name) {
        boolean unnamed = track.component == null;
        track.learn(name);
        file(track, unnamed);
    }

    private void file(TrackedService track, boolean underComponent) {
        if (track.record != null) {
            byRecord.put(track.record, track);
        }
        Component component = track.component;
        if (component != null && underComponent) {
            byComponent.computeIfAbsent(component, key -> new ArrayList<>(1)).add(track);
            byPackage
                    .computeIfAbsent(component.packageName(), key -> new LinkedHashSet<>())
                    .add(track);
            newest.put(component, track);
        }
    }

    /** Where events go that belong to no record: those of a refused call, or of a callback with no name. */
    TrackedService recordless(@Nullable Component component) {
        return recordless(component, null);
    }

    TrackedService recordless(@Nullable Component component, @Nullable String process) {
        return recordless.computeIfAbsent(component + " " + process, key -> {
            TrackedService track = new TrackedService(ServiceName.of(component));
            track.process = process;
            all.add(track);
            return track;
        });
    }

    /** The live tracked service with that record id, else one of that component whose id is not known to differ. */
    @Nullable
    TrackedService live(ServiceName name, @Nullable String process) {
        TrackedService byId = withRecord(name);
        if (byId != null && !byId.hasEnded()) {
            return byId;
        }
        for (TrackedService track : siblings(name, process)) {
            if (name.record() == null || track.record == null) {
                return track;
            }
        }
        return null;
    }

    /** The live tracked services of that component and user. Only isolated instances, each in its own process, can be several. */
    List<TrackedService> siblings(ServiceName name, @Nullable String process) {
        List<TrackedService> tracks = byComponent.get(name.component());
        if (tracks == null) {
            return List.of();
        }
        tracks.removeIf(TrackedService::hasEnded);
        List<TrackedService> fitting = new ArrayList<>(1);
        for (TrackedService track : tracks) {
            if (agree(track.user, name.user()) && agree(track.process, process)) {
                fitting.add(track);
            }
        }
        return fitting;
    }

    /** The track that ended within the last {@code withinMs}, for a line that reports on it afterwards. */
    @Nullable
    TrackedService justEnded(ServiceName name, Moment now, long withinMs) {
        TrackedService track = withRecord(name);
        if (track == null) {
            track = newest.get(name.component());
        }
        boolean fits = track != null && track.hasEnded() && agree(track.record, name.record());
        return track != null && fits && track.recent(EventType.DESTROYED, now, withinMs) != null ? track : null;
    }

    List<TrackedService> liveIn(String packageName) {
        Set<TrackedService> tracks = byPackage.getOrDefault(packageName, new HashSet<>());
        tracks.removeIf(TrackedService::hasEnded);
        return List.copyOf(tracks);
    }

    List<TrackedService> allLive() {
        open.removeIf(TrackedService::hasEnded);
        return List.copyOf(open);
    }

    /** Old versions use a record's address as its id, so ids come back under other names. */
    private @Nullable TrackedService withRecord(ServiceName name) {
        TrackedService track = byRecord.get(name.record());
        return track != null && agree(track.component, name.component()) && agree(track.classTail, name.classTail())
                ? track
                : null;
    }

    private static boolean agree(@Nullable Object one, @Nullable Object other) {
        return one == null || other == null || one.equals(other);
    }

    /** No later line means any service that is known so far. */
    void forgetAll() {
        List.of(byRecord, byComponent, byPackage, newest).forEach(Map::clear);
        open.clear();
    }
}
