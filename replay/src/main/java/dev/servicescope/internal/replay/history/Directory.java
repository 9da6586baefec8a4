package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.ServiceName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the track that a line means, from as much of a name as the line gives. */
final class Directory {
    private final List<Track> all = new ArrayList<>();
    private final Map<String, Track> byRecord = new HashMap<>();
    private final Map<Component, List<Track>> byComponent = new HashMap<>();
    private final Map<String, Set<Track>> byPackage = new HashMap<>();
    private final Map<Component, Track> newest = new HashMap<>();
    private final Map<ServiceName, Track> recordless = new HashMap<>();
    private final Set<Track> open = new LinkedHashSet<>();

    List<Track> all() {
        return all;
    }

    Track open(ServiceName name, @Nullable String process) {
        Track track = new Track(name);
        track.process = process;
        all.add(track);
        open.add(track);
        file(track, true);
        return track;
    }

    void learn(Track track, ServiceName name) {
        boolean unnamed = track.component == null;
        track.learn(name);
        file(track, unnamed);
    }

    private void file(Track track, boolean underComponent) {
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
    Track recordless(@Nullable Component component) {
        return recordless.computeIfAbsent(ServiceName.of(component), name -> {
            Track track = new Track(name);
            all.add(track);
            return track;
        });
    }

    /** The live track with that record id, else one of that component whose id is not known to differ. */
    @Nullable
    Track live(ServiceName name, @Nullable String process) {
        Track byId = withRecord(name);
        if (byId != null && !byId.hasEnded()) {
            return byId;
        }
        for (Track track : siblings(name, process)) {
            if (name.record() == null || track.record == null) {
                return track;
            }
        }
        return null;
    }

    /** The live tracks of that component and user. Only isolated instances, each in its own process, can be several. */
    List<Track> siblings(ServiceName name, @Nullable String process) {
        List<Track> tracks = byComponent.get(name.component());
        if (tracks == null) {
            return List.of();
        }
        tracks.removeIf(Track::hasEnded);
        List<Track> fitting = new ArrayList<>(1);
        for (Track track : tracks) {
            if (agree(track.user, name.user()) && agree(track.process, process)) {
                fitting.add(track);
            }
        }
        return fitting;
    }

    /** The track that ended within the last {@code withinMs}, for a line that reports on it afterwards. */
    @Nullable
    Track justEnded(ServiceName name, Moment now, long withinMs) {
        Track track = withRecord(name);
        if (track == null) {
            track = newest.get(name.component());
        }
        boolean fits = track != null && track.hasEnded() && agree(track.record, name.record());
        return track != null && fits && track.recent(EventType.DESTROYED, now, withinMs) != null ? track : null;
    }

    List<Track> liveIn(String packageName) {
        Set<Track> tracks = byPackage.getOrDefault(packageName, new HashSet<>());
        tracks.removeIf(Track::hasEnded);
        return List.copyOf(tracks);
    }

    List<Track> allLive() {
        open.removeIf(Track::hasEnded);
        return List.copyOf(open);
    }

    /** Old versions use a record's address as its id, so ids come back under other names. */
    private @Nullable Track withRecord(ServiceName name) {
        Track track = byRecord.get(name.record());
        return track != null && agree(track.component, name.component()) && agree(track.classTail, name.classTail())
                ? track
                : null;
    }

    private static boolean agree(@Nullable Object one, @Nullable Object other) {
        return one == null || other == null || one.equals(other);
    }
}
