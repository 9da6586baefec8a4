package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.DumpedService;
import dev.servicescope.internal.parser.evidence.ProcessEvidence;
import dev.servicescope.internal.parser.evidence.ServicesDump;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.Durations;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.Series;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replays a dump: the past that it dates, and then the true records at its own moment. */
final class DumpHandler {
    private static final long DATING_ERROR_MS = DumpClock.DATING_ERROR_MS;

    private final ReplayContext context;
    private final EventRecorder recorder;
    private final EngineDriver driver;
    private final ConnectionHandler connections;
    private final ExecutionDeadlines executions;
    private final @Nullable Moment logEnd;

    DumpHandler(
            ReplayContext context,
            ConnectionHandler connections,
            ExecutionDeadlines executions,
            @Nullable Moment logEnd) {
        this.context = context;
        this.recorder = context.recorder;
        this.driver = context.driver;
        this.connections = connections;
        this.executions = executions;
        this.logEnd = logEnd;
    }

    /** A record that waits only for its onDestroy has left the table of services. */
    static boolean isAlive(DumpedService service) {
        return !service.listings().equals(Set.of(DumpedService.Listing.DESTROYING));
    }

    void recall(ReplayOrder.Recalled step) {
        DumpedService service = step.service();
        switch (step.past()) {
            case CREATION -> creation(service);
            case LAUNCH -> launch(service);
            case TIMEOUT -> {
                TrackedService track = context.trackOrEnded(service.name(), ExecutionDeadlines.LONGEST_MS);
                executions.frozen(track, service);
                if (!track.hasEnded()) {
                    restore(track, service, track.last().point, true);
                    if (context.lookahead.foregrounds.isEmpty() && Boolean.FALSE.equals(service.foreground())) {
                        // The stuck callback may yet call startForeground, which this log would not show.
                        track.foreground.forget(recorder.pointAt(context.now().plusMillis(1)));
                    }
                }
            }
        }
    }

    private void creation(DumpedService service) {
        TrackedService known = context.directory.live(service.name(), service.process());
        if (known != null && known.record == null && !known.entries.isEmpty()) {
            Long age = context.now().millisSince(known.entries.get(0).point.time());
            if (age != null && age > DATING_ERROR_MS) {
                context.endUnnoticed(
                        known,
                        "By the dump, a newer record of this service was created now, so this one ended earlier.");
            }
        }
        TrackedService track = context.track(service.name(), service.process());
        if (track.entries.isEmpty()) {
            recorder.infer(track, EventType.CREATED, "Its record is created. The time comes from its age in the dump.");
        }
        if (Boolean.FALSE.equals(service.started()) && Objects.requireNonNullElse(service.lastStartId(), 0) == 0) {
            // It has never been given a start.
            track.started.set(recorder.point(), false, Certainty.INFERRED);
        }
    }

    private void launch(DumpedService service) {
        TrackedService track = context.track(service.name(), service.process());
        Integer pid = service.pid();
        ProcessEvidence.Started logged =
                context.lookahead.launches.near(track.component, context.now(), DATING_ERROR_MS, DATING_ERROR_MS);
        if (pid == null || pid.equals(track.pid.latest()) || (logged != null && logged.pid() == pid)) {
            return;
        }
        TrackedProcess host = context.hosts.meant(pid, service.process(), context.now());
        TrackedEvent entry = recorder.infer(
                track,
                EventType.LAUNCHED,
                "It is sent to " + host.label() + " at or before this time, which comes from the dump.");
        context.host(track, host, entry.point, Certainty.INFERRED);
    }

    void apply(ServicesDump dump) {
        Set<TrackedService> listed = new HashSet<>();
        for (DumpedService service : dump.services()) {
            listed.add(isAlive(service) ? listed(service, dump, listed) : destroying(service));
        }
        if (!dump.complete()) {
            return;
        }
        for (TrackedService track : context.directory.allLive()) {
            if (!listed.contains(track)) {
                if (track.endWouldBeLogged() && logCovers(dump)) {
                    recorder.diverge(track, "a live record, since no line ends it", "none in the dump");
                }
                driver.drop(track);
                recorder.endUnnoticed(track, "The dump does not list it, so it ended earlier.");
            }
        }
    }

    private TrackedService destroying(DumpedService service) {
        // A newer record of the same service can be alive beside it.
        TrackedService track = context.directory.live(service.name(), null);
        track = track != null
                ? track
                : context.directory.justEnded(service.name(), context.now(), ExecutionDeadlines.LONGEST_MS);
        track = track != null ? track : context.directory.open(service.name(), service.process());
        context.end(track, Basis.OBSERVED, "The dump shows that it has ended, and that onDestroy has yet to return.");
        return track;
    }

    private TrackedService listed(DumpedService service, ServicesDump dump, Set<TrackedService> listed) {
        TrackedService track = context.directory.live(service.name(), service.process());
        if (track == null || listed.contains(track)) {
            track = context.directory.open(service.name(), service.process());
        }
        context.directory.learn(track, service.name());
        track.process = service.process() != null ? service.process() : track.process;
        if (logCovers(dump)) {
            compare(track, service);
        }
        Long created = service.createTimeMs();
        String age = created == null || created > 0 ? "" : ", " + Durations.of(-created) + " old";
        TrackedEvent entry = recorder.note(track, EventType.DUMPED, Basis.OBSERVED, "The dump lists it" + age + ".");
        entry.evidence = List.of(service.quote());
        restore(track, service, entry.point, dump.dated());
        return track;
    }

    /** A dump taken after the log ends can differ from it with no contradiction. */
    private boolean logCovers(ServicesDump dump) {
        return dump.dated() && logEnd != null && logEnd.compareTo(dump.time()) >= 0;
    }

    private void compare(TrackedService track, DumpedService service) {
        Series.Change<Boolean> foreground = track.foreground.at(recorder.point());
        Boolean dumped = service.foreground();
        if (foreground != null
                && foreground.certainty() == Certainty.WATCHED
                && dumped != null
                && !dumped.equals(foreground.value())) {
            recorder.diverge(
                    track, "the service " + (dumped ? "out of" : "in") + " the foreground", "the opposite in the dump");
        }
        Integer pid = track.pid.latest();
        if (pid != null && service.pid() != null && !pid.equals(service.pid())) {
            recorder.diverge(track, "the service in pid " + pid, "pid " + service.pid() + " in the dump");
        }
    }

    /** Makes the tracked service and the engine's record what the dump says. */
    private void restore(TrackedService track, DumpedService service, Point point, boolean dated) {
        if (dated) {
            dateStarts(track, service);
        }
        track.alive.set(point, true, Certainty.SEEN);
        track.identified.set(point, true, Certainty.SEEN);
        track.started.set(point, service.started(), Certainty.SEEN);
        track.foreground.set(point, service.foreground(), Certainty.SEEN);
        boolean whole = service.started() != null;
        track.starts.set(
                point,
                whole ? new TrackedService.Starts(ids(service.pendingStarts()), ids(service.deliveredStarts())) : null,
                Certainty.SEEN);
        track.executing.forget(point);
        place(track, service, point, dated);
        ServiceRecord record = driver.recordOf(track);
        if (whole) {
            driver.corrections.setStarted(
                    record,
                    Boolean.TRUE.equals(service.started()),
                    Boolean.TRUE.equals(service.stopIfKilled())
                            && service.deliveredStarts().isEmpty());
            driver.release(track);
        }
        driver.corrections.setForeground(record, Boolean.TRUE.equals(service.foreground()));
        connections.restore(track, service, point, dated);
        if (service.execution() != null) {
            executions.dumped(track, service.execution(), point, dated);
        }
    }

    private void place(TrackedService track, DumpedService service, Point point, boolean dated) {
        if (service.pid() != null) {
            TrackedProcess host = context.hosts.running(service.pid()) != null
                    ? context.hosts.meant(service.pid(), service.process(), context.now())
                    : context.hosts.open(service.pid(), service.process());
            context.host(track, host, point, Certainty.SEEN);
            return;
        }
        driver.drop(track);
        track.pid.forget(point);
        track.restartAt.forget(point);
        Long next = service.nextRestartTimeMs();
        if (next != null && service.listings().contains(DumpedService.Listing.RESTARTING)) {
            track.restartAt.set(
                    point,
                    dated
                            ? context.now().plusMillis(next)
                            : new Moment(context.now().micros(), 0, Moment.Kind.UNTIMED),
                    Certainty.SEEN);
        }
    }

    private void dateStarts(TrackedService track, DumpedService service) {
        for (DumpedService.Start start : service.deliveredStarts()) {
            Long delivered = start.deliveredMs();
            Moment time = context.now().plusMillis(delivered == null ? 0 : delivered);
            if (delivered != null
                    && delivered <= 0
                    && track.recent(EventType.STARTED, time.plusMillis(2_000), DATING_ERROR_MS) == null) {
                TrackedEvent entry = recorder.recall(
                        track,
                        time,
                        EventType.STARTED,
                        "Start " + start.id() + " is delivered. The time comes from its age in the dump.");
                entry.evidence = List.of(service.quote());
                track.started.set(entry.point, true, Certainty.INFERRED);
            }
        }
    }

    private static List<Integer> ids(List<DumpedService.Start> starts) {
        return starts.stream().map(DumpedService.Start::id).toList();
    }
}
