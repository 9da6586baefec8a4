package dev.servicescope.internal.replay.history.build;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import dev.servicescope.internal.replay.history.Basis;
import dev.servicescope.internal.replay.history.DeadlineLimits;
import dev.servicescope.internal.replay.history.EventType;
import dev.servicescope.internal.replay.history.store.Certainty;
import dev.servicescope.internal.replay.history.store.Point;
import dev.servicescope.internal.replay.history.store.TrackedDeadline;
import dev.servicescope.internal.replay.history.store.TrackedEvent;
import dev.servicescope.internal.replay.history.store.TrackedProcess;
import dev.servicescope.internal.replay.history.store.TrackedService;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the handlers of evidence share, and the moves that several of them make. */
final class ReplayContext {
    final EventRecorder recorder;
    final EngineDriver driver;
    final Lookahead lookahead;
    final DeadlineLimits limits;
    final Rules rules;
    final ReplayScope scope;
    final ProcessDirectory hosts;
    final ServiceDirectory directory = new ServiceDirectory();

    ReplayContext(List<Evidence> evidence, Device device, ReplayScope scope, ReplayOrder.Step first) {
        this.scope = scope;
        int api = device.apiLevel() != null ? device.apiLevel() : device.maxApi();
        rules = Rules.of(api, device.settings());
        recorder = new EventRecorder(first);
        hosts = new ProcessDirectory(recorder);
        driver = new EngineDriver(rules, first.time());
        lookahead = new Lookahead(evidence);
        limits = DeadlineLimits.of(device);
    }

    Moment now() {
        return recorder.now();
    }

    /** The live tracked service of that name, opened if there is none. */
    TrackedService track(ServiceName name, @Nullable String process) {
        TrackedService track = directory.live(name, process);
        if (track == null) {
            for (TrackedService older : directory.siblings(name, process)) {
                endUnnoticed(older, "A newer record of this service exists, so this one ended earlier.");
            }
            track = directory.open(name, process != null ? process : lookahead.processOf(name.component()));
        } else {
            if (name.record() == null && directory.siblings(name, process).size() > 1) {
                recorder.doubtSubject();
            }
            track.idGuessed |= track.record == null && name.record() != null;
            directory.learn(track, name);
            track.process = track.process != null ? track.process : process;
        }
        if (name.record() != null) {
            recorder.identify(track);
        }
        return track;
    }

    /** The live tracked service of that name, else the one that has just ended, else a new one. */
    TrackedService trackOrEnded(ServiceName name, long endedWithinMs) {
        TrackedService ended =
                directory.live(name, null) == null ? directory.justEnded(name, now(), endedWithinMs) : null;
        if (ended != null
                && ended.endedWithProcess
                && ended.record == null
                && ended.recent(EventType.DESTROYED, now(), ProcessHandler.SAME_STEP_MS) == null) {
            ended = null;
        }
        if (ended != null) {
            ended.learn(name);
        }
        return ended != null ? ended : track(name, null);
    }

    /** A line shows the service in that process. */
    void host(TrackedService track, TrackedProcess host, Point point, Certainty certainty) {
        track.process = track.process != null ? track.process : host.name;
        // The line of a timeout names no pid, and the report that does can come much later.
        TrackedDeadline missed = track.lastTimer(run -> !run.reports.isEmpty() && Objects.equals(run.pid, host.pid));
        if (missed != null) {
            host.impliedSince =
                    Moment.earlier(host.impliedSince, missed.reports.get(0).time());
        }
        if (certainty != Certainty.INFERRED) {
            host.runsServicesAt(point.time());
        }
        if (host.ended != null || track.hasEnded()) {
            return;
        }
        // The system's own processes hold services of every user.
        if (host.started == null && track.user != null && (host.user == null || track.user == 0)) {
            host.user = track.user;
        }
        ProcessRecord process = driver.adopt(host, track.user);
        if (!process.attached()) {
            driver.engine.attach(process);
        }
        ServiceRecord service = driver.recordIn(track, process.name());
        if (service.process() != process) {
            driver.quietly(() -> driver.corrections.place(service, process));
        }
        track.pid.set(point, host.pid, certainty);
        track.restartAt.forget(point);
    }

    /** A line shows that the service runs, and not where. */
    void assumeRunning(TrackedService track) {
        if (track.hasEnded()) {
            return;
        }
        ServiceRecord service = driver.recordOf(track);
        if (service.process() == null) {
            placeInItsProcess(track, service);
        }
        TrackedProcess host = driver.hostOf(service.process());
        if (host != null && track.process != null) {
            host.runsServicesAt(now());
        }
    }

    private void placeInItsProcess(TrackedService track, ServiceRecord service) {
        ProcessRecord process = driver.assumeRunning(service.info().process());
        driver.engine.attach(process);
        if (service.process() == null) {
            driver.quietly(() -> driver.corrections.place(service, process));
            Point point = track.last().point;
            track.pid.set(point, pidOf(track, process), Certainty.INFERRED);
            track.restartAt.forget(point);
        }
    }

    /** Null where the service's process is only assumed from its package. */
    @Nullable
    Integer pidOf(TrackedService track, @Nullable ProcessRecord process) {
        TrackedProcess host = driver.hostOf(process);
        return host == null || (track.process == null && host.name != null) ? null : host.pid;
    }

    /** A line says that the record ends now. */
    void end(TrackedService track, Basis basis, String why) {
        if (track.hasEnded()) {
            TrackedEvent inferred = track.recent(EventType.DESTROYED, now(), Long.MAX_VALUE);
            if (inferred != null && basis == Basis.OBSERVED) {
                recorder.confirm(inferred, why);
            }
            return;
        }
        driver.drop(track);
        recorder.end(track, basis, why);
    }

    /** The record must have ended by now, unless a later dump lists it. */
    void endUnnoticed(TrackedService track, String why) {
        if (!track.hasEnded() && !lookahead.listedAfter(track, now())) {
            driver.drop(track);
            recorder.endUnnoticed(track, why);
        }
    }
}
