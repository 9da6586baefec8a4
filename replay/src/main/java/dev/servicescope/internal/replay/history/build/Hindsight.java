package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Component;
import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Deadline;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.Series;
import dev.servicescope.internal.replay.history.store.TrackedDeadline;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What only the finished replay can say of a record: how far back its first sign reaches, and where its trail goes cold. */
final class Hindsight {
    private static final int FOREGROUND_EVENTS_API = 33;

    private final ReplayContext context;
    private final boolean foregroundIsLogged;
    private final Map<Component, List<TrackedService>> earlierRecords = new HashMap<>();

    private Hindsight(ReplayContext context, Device device) {
        this.context = context;
        foregroundIsLogged = device.minApi() >= FOREGROUND_EVENTS_API;
    }

    static void apply(ReplayContext context, Device device) {
        Hindsight hindsight = new Hindsight(context, device);
        for (TrackedService track : context.directory.all()) {
            if (!track.alive.changes().isEmpty()
                    && !track.entries.isEmpty()
                    && track.last().point.time().timed()) {
                hindsight.reachBack(track);
                hindsight.notInForeground(track);
                hindsight.doubtAfterStops(track);
            }
        }
    }

    /** A record that ran out of time had been there, under the same id, for the whole of that time. */
    private void reachBack(TrackedService track) {
        Moment earlier = lastSignBefore(track);
        for (TrackedDeadline run : track.timers) {
            if (run.outcome != Deadline.Outcome.EXPIRED || run.ended == null) {
                continue;
            }
            long shortest = run.type == Deadline.Type.EXECUTION
                    ? context.limits.execution().first()
                    : context.limits.startForeground().first();
            Moment since = run.ended.time().plusMillis(-shortest);
            Point point = context.recorder.pointAt(since);
            TrackedEvent first = track.entries.get(0);
            if (first.type != EventType.PROCESS_STARTED
                    && since.compareTo(first.point.time()) < 0
                    && (earlier == null || earlier.compareTo(since) < 0)) {
                String why = "It must already exist, since it times out " + Durations.of(shortest) + " later.";
                track.add(point, EventType.SEEN, Basis.INFERRED, why, first.evidence.get(0));
                track.alive.set(point, true, Certainty.INFERRED);
                track.pid.set(point, run.pid, Certainty.INFERRED);
            }
            if (track.record != null && track.identified.at(point) == null) {
                track.identified.set(point, true, Certainty.INFERRED);
            }
        }
    }

    /** Of the earlier records of its service. Another user's record can be alive beside it. */
    private @Nullable Moment lastSignBefore(TrackedService track) {
        if (track.component == null) {
            return null;
        }
        List<TrackedService> records = earlierRecords.computeIfAbsent(track.component, key -> new ArrayList<>(1));
        int index = records.size() - 1;
        while (index >= 0 && !track.mayBelongTo(records.get(index).user)) {
            index--;
        }
        records.add(track);
        return index < 0 ? null : records.get(index).last().point.time();
    }

    /** The event log shows every move to the foreground, so it shows that too for a process that it saw attach. */
    private void notInForeground(TrackedService track) {
        Point first = track.entries.get(0).point;
        Integer pid = track.pid.changes().stream()
                .map(Series.Change::value)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (foregroundIsLogged
                && track.foreground.at(first) == null
                && context.lookahead.attachOutcomes.near(
                                pid, first.time(), Lookahead.ANY_TIME_MS, Lookahead.ANY_TIME_MS)
                        != null) {
            track.foreground.set(first, false, Certainty.INFERRED);
        }
    }

    /** A later start is not logged. A stop ends most records, so one that gives no further sign is no longer listed. */
    private void doubtAfterStops(TrackedService track) {
        for (TrackedEvent stop : track.entries) {
            if (stop.type != EventType.STOPPED || stop.basis != Basis.OBSERVED) {
                continue;
            }
            Point after = context.recorder.pointAt(stop.point.time().plusMillis(1));
            Series.Change<Boolean> alive = track.alive.at(after);
            if (alive != null && alive.certainty() == Certainty.INFERRED && !seenAfter(track, after)) {
                track.alive.forget(after);
            }
            track.started.forget(after);
        }
    }

    private static boolean seenAfter(TrackedService track, Point point) {
        return track.entries.stream()
                .anyMatch(entry -> entry.point.compareTo(point) > 0
                        && entry.type != EventType.REFUSED
                        && entry.basis == Basis.OBSERVED);
    }
}
