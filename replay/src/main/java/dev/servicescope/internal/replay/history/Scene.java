package dev.servicescope.internal.replay.history;

import dev.servicescope.internal.parser.capture.Device;
import dev.servicescope.internal.parser.capture.Moment;
import dev.servicescope.internal.parser.evidence.Evidence;
import dev.servicescope.internal.parser.evidence.ServiceName;
import dev.servicescope.internal.replay.engine.ProcessRecord;
import dev.servicescope.internal.replay.engine.Rules;
import dev.servicescope.internal.replay.engine.ServiceRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the handlers of evidence share, and the moves that several of them make. */
final class Scene {
    final Ledger ledger;
    final Model model;
    final Foresight foresight;
    final Limits limits;
    final Rules rules;
    final Hosts hosts = new Hosts();
    final Directory directory = new Directory();

    Scene(List<Evidence> evidence, Device device, Script.Step first) {
        int api = device.apiLevel() != null ? device.apiLevel() : device.maxApi();
        rules = Rules.of(api, device.settings());
        ledger = new Ledger(first);
        model = new Model(rules, first.time());
        foresight = new Foresight(evidence);
        limits = Limits.of(device);
    }

    Moment now() {
        return ledger.now();
    }

    /** The live track of that name, opened if there is none. */
    Track track(ServiceName name, @Nullable String process) {
        Track track = directory.live(name, process);
        if (track == null) {
            for (Track older : directory.siblings(name, process)) {
                endUnnoticed(older, "A newer record has its name, so it had ended by now.");
            }
            track = directory.open(name, process != null ? process : foresight.processOf(name.component()));
        } else {
            if (name.record() == null && directory.siblings(name, process).size() > 1) {
                ledger.doubtSubject();
            }
            track.idGuessed |= track.record == null && name.record() != null;
            directory.learn(track, name);
            track.process = track.process != null ? track.process : process;
        }
        if (name.record() != null) {
            ledger.identify(track);
        }
        return track;
    }

    /** The live track of that name, else the one that has just ended, else a new one. */
    Track trackOrEnded(ServiceName name, long endedWithinMs) {
        Track ended = directory.live(name, null) == null ? directory.justEnded(name, now(), endedWithinMs) : null;
        if (ended != null) {
            ended.learn(name);
        }
        return ended != null ? ended : track(name, null);
    }

    /** A line shows the service in that process. */
    void host(Track track, Host host, Point point, Certainty certainty) {
        track.process = track.process != null ? track.process : host.name;
        if (host.ended != null || track.hasEnded()) {
            return;
        }
        ProcessRecord process = model.adopt(host, track.user);
        if (!process.attached()) {
            model.engine.attach(process);
        }
        ServiceRecord service = model.recordIn(track, process.name());
        if (service.process() != process) {
            model.quietly(() -> model.corrections.place(service, process));
        }
        track.pid.set(point, host.pid, certainty);
        track.restartAt.forget(point);
    }

    /** A line shows that the service runs, and not where. */
    void assumeRunning(Track track) {
        if (track.hasEnded() || model.recordOf(track).process() != null) {
            return;
        }
        ServiceRecord service = model.recordOf(track);
        ProcessRecord process = model.assumeRunning(service.info().process());
        model.engine.attach(process);
        if (service.process() == null) {
            model.quietly(() -> model.corrections.place(service, process));
            Point point = track.last().point;
            track.pid.set(point, pidOf(track, process), Certainty.INFERRED);
            track.restartAt.forget(point);
        }
    }

    /** Null where the service's process is only assumed from its package. */
    @Nullable
    Integer pidOf(Track track, @Nullable ProcessRecord process) {
        Host host = model.hostOf(process);
        return host == null || (track.process == null && host.name != null) ? null : host.pid;
    }

    /** A line says that the record ends now. */
    void end(Track track, Basis basis, String why) {
        if (track.hasEnded()) {
            Entry inferred = track.recent(EventType.DESTROYED, now(), Long.MAX_VALUE);
            if (inferred != null && basis == Basis.OBSERVED) {
                ledger.confirm(inferred, why);
            }
            return;
        }
        model.drop(track);
        ledger.end(track, basis, why);
    }

    /** The record must have ended by now, unless a later dump lists it. */
    void endUnnoticed(Track track, String why) {
        if (!track.hasEnded() && !foresight.listedAfter(track, now())) {
            model.drop(track);
            ledger.endUnnoticed(track, why);
        }
    }
}
